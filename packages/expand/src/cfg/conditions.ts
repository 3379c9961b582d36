/** Evaluates configuration predicates, such as `all(unix, feature = "fast")`. */
import type { Span } from '@whittle/diagnostics/internal';
import { readNestedMeta, type NestedMeta, type ParseSession, type Reader } from '@whittle/parser/internal';
import type { CrateOptions } from '@whittle/wire/internal';

export interface CfgContext {
  readonly session: ParseSession;
  readonly options: CrateOptions;
}

export function readCondition(context: CfgContext, input: Reader): boolean {
  return holds(context, input, readNestedMeta(input));
}

/** Reads the whole of the arguments of `cfg`, which stands at `span`. */
export function readSoleCondition(context: CfgContext, input: Reader, span: Span): boolean {
  const conditions = input.commaSeparated(readNestedMeta);
  if (conditions.length !== 1) input.fail(span, 'malformed `cfg` input: expected a single predicate', 'E0805');
  return holds(context, input, conditions[0]);
}

function holds(context: CfgContext, input: Reader, meta: NestedMeta): boolean {
  if (meta.kind === 'literal') {
    return meta.value.kind === 'bool'
      ? meta.value.value
      : input.fail(meta.span, '`cfg` predicate key cannot be a literal', 'E0539');
  }
  if (meta.path.segments.length > 1) input.fail(meta.span, '`cfg` predicate key must be an identifier', 'E0539');
  if (meta.kind === 'word') return isSet(context, meta.name, null);
  if (meta.kind === 'nameValue') {
    if (meta.value.kind === 'str') return isSet(context, meta.name, meta.value.value);
    return input.fail(meta.valueSpan, 'literal in `cfg` predicate value must be a string', 'E0539');
  }
  if (!['all', 'any', 'not'].includes(meta.name)) input.fail(meta.span, `invalid predicate \`${meta.name}\``, 'E0537');
  const operands = meta.items.map((item) => holds(context, input, item));
  if (meta.name !== 'not') return meta.name === 'all' ? !operands.includes(false) : operands.includes(true);
  return operands.length === 1 ? !operands[0] : input.fail(meta.span, '`not` takes a single predicate', 'E0805');
}

function isSet({ options }: CfgContext, name: string, value: string | null): boolean {
  return options.cfg.some((setting) => setting.name === name && setting.value === value);
}
