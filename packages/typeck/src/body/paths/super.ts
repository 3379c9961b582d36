/** Resolves `Super::name`: the item that an impl would have inherited. */
import type * as hir from '@whittle/hir/internal';
import { inheritedDefinitions, translateSubsts } from '@whittle/solver/internal';
import { findAssocItem, identityArgs, printImplHeader } from '@whittle/ty/internal';
import { lowerGenericArgs } from '../../collect/lower/index.js';
import type { FnCtxt } from '../context.js';
import type { ValueItem } from './value.js';

export function resolveSuperPath(fcx: FnCtxt, { impl, segment, span }: hir.SuperPath): ValueItem | null {
  const { tcx } = fcx;
  const header = tcx.implHeader(impl);
  if (!header) return null;
  const traitItem = findAssocItem(tcx, header.traitRef.def, segment.name, 'value');
  const inherited = traitItem ? inheritedDefinitions(tcx, impl, traitItem.def) : [];
  const definitions = inherited.filter(({ item }) => tcx.assocItem(item).hasValue);
  if (definitions.length !== 1) {
    const problem = definitions.length === 0 ? 'inherits no definition' : 'inherits more than one definition';
    const error = fcx.error('W0008', span, `this impl ${problem} of \`${segment.name}\``);
    error.primary(definitions.length === 0 ? 'nothing is overridden here' : 'ambiguous');
    for (const { item, container } of definitions) {
      const isImpl = tcx.def(container).kind === 'impl';
      error.label(tcx.def(item).span, `one is in ${isImpl ? `\`${printImplHeader(tcx, container)}\`` : 'the trait'}`);
    }
    error.help(
      definitions.length === 0
        ? `define \`${segment.name}\` in the trait or in an impl that this one specializes, or write the code here`
        : 'move the code that is wanted into a function, and call that',
    );
    return null;
  }
  const [{ item: def, container }] = definitions;
  const parentArgs = translateSubsts(tcx, fcx.env, impl, identityArgs(tcx, impl), container);
  return { def, args: lowerGenericArgs(fcx.lowering, { def, segment, position: 'value', parentArgs }), selfTy: null };
}
