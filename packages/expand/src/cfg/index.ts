/** Conditional compilation: `#[cfg]` and `#[cfg_attr]`. */
import { makeAttribute, readAttributeContent, readTrees, type Attribute, type Reader } from '@whittle/parser/internal';
import { readCondition, readSoleCondition, type CfgContext } from './conditions.js';

export type { CfgContext } from './conditions.js';

/** A node's attributes with each `cfg_attr` expanded and each `cfg` gone, or null if a `cfg` removes the node. */
export function configure(context: CfgContext, attrs: readonly Attribute[]): readonly Attribute[] | null {
  if (!attrs.some(({ name }) => name === 'cfg' || name === 'cfg_attr')) return attrs;
  const kept: Attribute[] = [];
  for (const attribute of attrs.flatMap((attribute) => expandCfgAttr(context, attribute))) {
    if (attribute.name !== 'cfg') kept.push(attribute);
    else if (readArguments(context, attribute, (input) => readSoleCondition(context, input, attribute.span)) === false)
      return null;
  }
  return kept;
}

function expandCfgAttr(context: CfgContext, attribute: Attribute): readonly Attribute[] {
  if (attribute.name !== 'cfg_attr') return [attribute];
  const inner = readArguments(context, attribute, (input) => {
    if (input.is('end')) input.fail(attribute.span, 'malformed `cfg_attr` attribute input', 'E0539');
    const holds = readCondition(context, input);
    input.expect(',');
    const attrs = input.commaSeparated(() => {
      const start = input.at;
      return makeAttribute(attribute.style, readAttributeContent(input), input.spanFrom(start));
    });
    return holds ? attrs : [];
  });
  return (inner ?? []).flatMap((each) => expandCfgAttr(context, each));
}

function readArguments<T>(
  { session }: CfgContext,
  { name, args, span }: Attribute,
  read: (input: Reader) => T,
): T | null {
  if (args.kind === 'delimited' && args.group.delimiter === '(')
    return readTrees(session, args.group.trees, span, read);
  session.diagnostics
    .error(args.kind === 'delimited' ? null : 'E0539', span, `malformed \`${name}\` attribute input`)
    .help(`write \`#[${name}(predicate${name === 'cfg' ? '' : ', attribute'})]\``);
  return null;
}
