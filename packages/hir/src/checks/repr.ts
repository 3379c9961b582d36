/** Checks the hints of `#[repr]`, alone and against each other. */
import { INTEGER_TYPES, listItemsOf, type AttributeSite } from '@whittle/expand/internal';
import { parseMeta, type MetaItem } from '@whittle/parser/internal';
import type { Lowering } from '../lower/context.js';
import { requireFeature } from './gates.js';

export function checkRepr(cx: Lowering, site: AttributeSite, target: string): void {
  const hints: MetaItem[] = [];
  if (target === 'crate') {
    const span = site.attrs.find(({ name }) => name === 'repr')?.span ?? site.span;
    cx.diagnostics.error(null, span, '`repr` attribute cannot be used at crate level');
    return;
  }
  for (const attribute of site.attrs.filter(({ name }) => name === 'repr')) {
    for (const hint of listItemsOf(parseMeta(cx.resolver.session, attribute))) {
      if (hint.kind === 'literal')
        cx.diagnostics.error('E0565', attribute.span, 'meta item in `repr` must be an identifier');
      else if (checkHint(cx, hint, target)) hints.push(hint);
    }
  }
  if (hints.length < 2) return;
  const has = (name: string) => hints.some((hint) => hint.name === name);
  const integers = hints.filter((hint) => isInteger(hint.name));
  const isFieldless =
    typeof site.target !== 'string' &&
    site.target.kind === 'enum' &&
    site.target.variants.every(({ data }) => data.shape === 'unit');
  const [{ span }] = hints;
  if (has('transparent')) cx.diagnostics.error('E0692', span, `transparent ${target} cannot have other repr hints`);
  else if (has('Rust') && (has('C') || integers.length > 0))
    cx.diagnostics.error('E0566', span, 'conflicting representation hints');
  else if (integers.length > 1 || (integers.length === 1 && has('C') && isFieldless))
    cx.diagnostics.lint('conflicting_repr_hints', span, 'conflicting representation hints');
  const packings = new Set(hints.filter((hint) => hint.name === 'packed').map((hint) => alignmentOf(hint) ?? 1));
  if (packings.size > 1) cx.diagnostics.error('E0634', site.span, 'type has conflicting packed representation hints');
}

/** Returns whether the hint is valid. */
function checkHint(cx: Lowering, hint: MetaItem, target: string): boolean {
  const { name, span } = hint;
  const fail = (code: string, message: string) => !cx.diagnostics.error(code, span, message);
  if (name === 'simd') return requireFeature(cx, 'repr_simd', span, 'SIMD types are experimental');
  if (name === 'align' || name === 'packed') {
    if (hint.kind === 'word' && name === 'align')
      return fail('E0589', 'invalid `repr(align)` attribute: `align` needs an argument');
    if (
      hint.kind === 'nameValue' ||
      (hint.kind === 'list' && (hint.items.length !== 1 || hint.items[0].kind !== 'literal'))
    )
      return fail(
        name === 'align' || hint.kind === 'nameValue' ? 'E0693' : 'E0552',
        `incorrect \`repr(${name})\` attribute format: it takes one integer, in parentheses`,
      );
    const bytes = hint.kind === 'word' ? 1 : alignmentOf(hint);
    if (bytes === null) return fail('E0589', `invalid \`repr(${name})\` attribute: not an unsuffixed integer`);
    if (!Number.isInteger(Math.log2(bytes)))
      return fail('E0589', `invalid \`repr(${name})\` attribute: not a power of two`);
    if (bytes > 2 ** 29) return fail('E0589', `invalid \`repr(${name})\` attribute: larger than 2^29`);
  } else if (!['C', 'Rust', 'transparent'].includes(name) && !isInteger(name))
    return fail('E0552', 'unrecognized representation hint');
  else if (hint.kind !== 'word')
    return fail('E0552', `invalid representation hint attribute: \`${name}\` does not take an argument`);

  if (isInteger(name)) return target === 'enum' || fail('E0517', 'attribute should be applied to an enum');
  if (name === 'packed')
    return (
      target === 'struct' || target === 'union' || fail('E0517', 'attribute should be applied to a struct or union')
    );
  return (
    ['struct', 'enum', 'union'].includes(target) ||
    fail('E0517', 'attribute should be applied to a struct, enum, or union')
  );
}

function alignmentOf(hint: MetaItem): number | null {
  const [argument] = listItemsOf(hint);
  return argument?.kind === 'literal' && argument.value.kind === 'int' && argument.value.suffix === null
    ? Number(argument.value.value)
    : null;
}

function isInteger(name: string): boolean {
  return (INTEGER_TYPES as readonly string[]).includes(name);
}
