/** Turns attributes into the `Attributes` of a definition. Malformed ones are ignored here and reported by lowering. */
import { parseMeta } from '@whittle/parser/internal';
import type { Attribute, NestedMeta, ParseSession } from '@whittle/parser/internal';
import { ATTRIBUTE_FLAGS, INTEGER_TYPES, NO_ATTRIBUTES } from './definition.js';
import type { AttributeFlag, Attributes, Repr } from './definition.js';

type Draft = { -readonly [Key in keyof Attributes]: Attributes[Key] };

export function digestAttributes(session: ParseSession, attrs: readonly Attribute[]): Attributes {
  if (attrs.length === 0) return NO_ATTRIBUTES;
  let draft: Draft | null = null;
  for (const attribute of attrs) {
    if (attribute.args.kind === 'docComment') continue;
    digestOne((draft ??= { ...NO_ATTRIBUTES }), attribute.name, parseMeta(session, attribute));
  }
  return draft ?? NO_ATTRIBUTES;
}

/** The string of `name = "text"`. */
export function stringValueOf(meta: NestedMeta | null | undefined): string | null {
  return meta?.kind === 'nameValue' && meta.value.kind === 'str' ? meta.value.value : null;
}

/** The items of `name(a, b)`. */
export function listItemsOf(meta: NestedMeta | null | undefined): readonly NestedMeta[] {
  return meta?.kind === 'list' ? meta.items : [];
}

/** The words of `name(a, b)`. */
export function listWordsOf(meta: NestedMeta | null | undefined): string[] {
  return listItemsOf(meta).flatMap((item) => (item.kind === 'word' ? [item.name] : []));
}

/** The number of `name(8)`. */
function integerArgumentOf(meta: NestedMeta | null): string | null {
  const [argument, extra] = listItemsOf(meta);
  return argument?.kind === 'literal' && argument.value.kind === 'int' && !extra ? argument.value.value : null;
}

function digestOne(draft: Draft, name: string, meta: NestedMeta | null): void {
  const addFlag = (flag: AttributeFlag) => (draft.flags = [...draft.flags, flag]);
  const field = (key: string) => listItemsOf(meta).filter((item) => item.kind !== 'literal' && item.name === key);
  switch (name) {
    case 'repr':
      draft.repr = listItemsOf(meta).reduce(addReprHint, draft.repr ?? DEFAULT_REPR);
      break;
    case 'inline':
      draft.inline = (['always', 'never'] as const).find((word) => listWordsOf(meta).includes(word)) ?? 'hint';
      break;
    case 'must_use':
      draft.mustUse = stringValueOf(meta) ?? '';
      break;
    case 'deprecated':
      draft.deprecated = stringValueOf(meta) ?? stringValueOf(field('note')[0]) ?? '';
      break;
    case 'priority':
      if (meta?.kind === 'nameValue' && meta.value.kind === 'int')
        draft.priority = Math.min(Number(meta.value.value), 2 ** 32 - 1);
      break;
    case 'fallback':
    case 'default_impl':
      draft.priority = 0;
      break;
    case 'lang':
      draft.lang = stringValueOf(meta);
      break;
    case 'rustc_unsupported':
      draft.unsupported = stringValueOf(meta);
      break;
    case 'unstable':
      draft.unstable = stringValueOf(field('feature')[0]);
      break;
    case 'rustc_diagnostic_item':
      draft.diagnosticItem = stringValueOf(meta);
      break;
    case 'rustc_layout_scalar_valid_range_start':
      draft.validRangeStart = integerArgumentOf(meta);
      break;
    case 'rustc_layout_scalar_valid_range_end':
      draft.validRangeEnd = integerArgumentOf(meta);
      break;
    case 'rustc_on_unimplemented':
    case 'diagnostic::on_unimplemented':
      draft.onUnimplemented = {
        message: stringValueOf(field('message')[0]),
        label: stringValueOf(field('label')[0]) ?? stringValueOf(meta),
        notes: field('note').flatMap((note) => stringValueOf(note) ?? []),
      };
      break;
    case 'rustc_skip_during_method_dispatch':
      if (listWordsOf(meta).includes('array')) addFlag('rustc_skip_array_during_method_dispatch');
      if (listWordsOf(meta).includes('boxed_slice')) addFlag('rustc_skip_boxed_slice_during_method_dispatch');
      break;
    case 'doc':
      if (listWordsOf(meta).includes('hidden')) addFlag('doc_hidden');
      break;
    default: {
      const flag = ATTRIBUTE_FLAGS.find((known) => known === name);
      if (flag) addFlag(flag);
    }
  }
}

const DEFAULT_REPR: Repr = { c: false, transparent: false, int: null, packed: null, align: null };

function addReprHint(repr: Repr, hint: NestedMeta): Repr {
  if (hint.kind === 'literal') return repr;
  const bytes = hint.kind === 'word' ? 1 : Number(integerArgumentOf(hint));
  const isAlignment = bytes >= 1 && bytes <= 2 ** 29 && (bytes & (bytes - 1)) === 0;
  switch (hint.name) {
    case 'C':
      return { ...repr, c: true };
    case 'transparent':
      return { ...repr, transparent: true };
    case 'packed':
      return isAlignment ? { ...repr, packed: Math.min(bytes, repr.packed ?? bytes) } : repr;
    case 'align':
      return isAlignment ? { ...repr, align: Math.max(bytes, repr.align ?? bytes) } : repr;
    default:
      return { ...repr, int: INTEGER_TYPES.find((name) => name === hint.name) ?? repr.int };
  }
}
