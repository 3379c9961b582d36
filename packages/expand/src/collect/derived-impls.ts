/** Defines the impls that derives build. They need no walk: all that a user wrote in them is also in their data type. */
import type { ImplItem } from '@whittle/parser/internal';
import { NO_ATTRIBUTES, type Attributes } from '../definitions/definition.js';
import { implSegment } from '../definitions/impl-segment.js';
import type { Collector } from './collector.js';
import { recordDefinition } from './declare.js';

const OF_IMPLS: Attributes = { ...NO_ATTRIBUTES, flags: ['automatically_derived'] };
const OF_METHODS: Attributes = { ...NO_ATTRIBUTES, inline: 'hint' };

export function collectDerivedImpl(collector: Collector, item: ImplItem): void {
  const { definitions } = collector.expander.resolver;
  const { span } = item;
  const fields = { kind: 'impl', name: '', span, attributes: OF_IMPLS } as const;
  const impl = definitions.add(collector.parent, fields, implSegment(item));
  recordDefinition(collector, item, impl, item.generics);
  for (const member of item.items) {
    if (member.kind !== 'fn') continue;
    const { name, signature, generics } = member;
    const { hasSelf } = signature;
    const method = definitions.add(impl.id, {
      kind: 'assocFn',
      name: name.name,
      span,
      attributes: OF_METHODS,
      hasSelf,
    });
    recordDefinition(collector, member, method, generics);
  }
}
