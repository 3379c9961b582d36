/** Checks what follows the name of a built-in attribute. */
import { listItemsOf, stringValueOf } from '@whittle/expand/internal';
import type { ast, MetaItem, NestedMeta } from '@whittle/parser/internal';
import type { Lowering } from '../lower/context.js';
import { LINT_ATTRIBUTES, LINT_TOOLS, type AttributeRule } from './attribute-table.js';

export function checkAttributeInput(
  cx: Lowering,
  { name, span }: ast.Attribute,
  meta: MetaItem,
  rule: AttributeRule,
): void {
  const { diagnostics } = cx;
  const message = `malformed \`${name}\` attribute input`;
  const isLint = LINT_ATTRIBUTES.includes(name);
  const hasForm = rule.forms.includes(meta.kind);
  const code = hasForm ? contentFault(name, meta, rule) : formFault(rule);
  if (code && (hasForm ? name === 'doc' && meta.kind === 'nameValue' : ONCE_UNCHECKED.includes(name)))
    diagnostics.lint('ill_formed_attribute_input', span, message);
  else if (code)
    diagnostics.error(isLint ? null : code, span, message).help(`it is written ${describeForms(name, rule)}`);
  else if (isLint) checkLintNames(cx, listItemsOf(meta));
  else if (name === 'link') checkLinkName(cx, meta);
  else if (name === 'export_name' && stringValueOf(meta)?.includes('\0'))
    diagnostics.error('E0648', span, '`export_name` may not contain null characters');
}

/** Old compilers took these in any form, so a wrong one is a lint. */
const ONCE_UNCHECKED = ['inline', 'ignore', 'link'];

function formFault({ forms }: AttributeRule): string {
  return forms.length === 1 && forms[0] === 'word' ? 'E0565' : 'E0539';
}

/** The code for what is wrong with an attribute that has one of its forms, if anything is. */
function contentFault(name: string, meta: MetaItem, rule: AttributeRule): string | null {
  if (meta.kind === 'word') return null;
  if (meta.kind === 'nameValue') {
    const { value } = meta;
    if (value.kind === 'str' && name !== 'priority')
      return rule.values?.includes(value.value) === false ? 'E0539' : null;
    return value.kind === 'error' || (value.kind === 'int' && name === 'priority') ? null : 'E0539';
  }
  const { items } = meta;
  if (name === 'inline' && items.length !== 1) return 'E0805';
  if (rule.needsItems && items.length === 0) return 'E0539';
  const allowed = rule.words ?? rule.keys;
  if (!allowed) return null;
  const names = items.flatMap((item) => (item.kind === 'literal' ? [] : [item.name]));
  if (names.length < items.length) return rule.words ? 'E0539' : 'E0565';
  const hasShape = (item: NestedMeta) => (rule.words ? item.kind === 'word' : stringValueOf(item) !== null);
  if (!names.every((listed) => allowed.includes(listed)) || !items.every(hasShape)) return 'E0539';
  return new Set(names).size < names.length ? 'E0538' : null;
}

function describeForms(name: string, { forms }: AttributeRule): string {
  const endings = { word: '', list: '(..)', nameValue: name === 'priority' ? ' = N' : ' = ".."' };
  return forms.map((form) => `\`#[${name}${endings[form]}]\``).join(' or ');
}

function checkLintNames({ diagnostics }: Lowering, items: readonly NestedMeta[]): void {
  const last = items.at(-1);
  const hasReason = last?.kind === 'nameValue' && last.name === 'reason';
  for (const item of hasReason ? items.slice(0, -1) : items) {
    if (item.kind !== 'word')
      diagnostics.error('E0452', item.span, 'malformed lint attribute input').primary('bad attribute argument');
    else if (item.path.segments.length > 1 && !LINT_TOOLS.includes(item.path.segments[0].ident.name))
      diagnostics.error('E0710', item.span, `unknown tool name found in scoped lint: \`${item.name}\``);
  }
}

function checkLinkName({ diagnostics }: Lowering, meta: MetaItem): void {
  const find = (key: string) => listItemsOf(meta).find((item) => item.kind !== 'literal' && item.name === key);
  const name = find('name');
  if (name && stringValueOf(name) === '') diagnostics.error('E0454', name.span, 'link name must not be empty');
  if (!name && !find('wasm_import_module'))
    diagnostics.error('E0459', meta.span, '`#[link]` attribute requires a `name = "string"` argument');
}
