/** Checks that each attribute exists, is well formed, is on something that takes it, and has its gate. */
import { ROOT_CONTEXT } from '@whittle/diagnostics/internal';
import {
  attributeMacroName,
  isFound,
  listItemsOf,
  lookUpLexically,
  suggestSpelling,
  type AttributeSite,
} from '@whittle/expand/internal';
import { parseMeta, type ast, type MetaItem } from '@whittle/parser/internal';
import { STANDARD_LIBRARY } from '../features.js';
import { editionOfSpan, type Lowering } from '../lower/context.js';
import {
  attributeNames,
  attributeRule,
  LINT_ATTRIBUTES,
  TOOL_MODULES,
  UNSTABLE_ATTRIBUTES,
} from './attribute-table.js';
import { checkAttributeInput } from './attribute-input.js';
import { isEnabled, requireFeature } from './gates.js';
import { checkRepr } from './repr.js';

export function checkAttributes(cx: Lowering): void {
  for (const site of cx.syntax.attributeSites) {
    const attrs = site.attrs.filter((attribute) => attribute.args.kind !== 'docComment');
    if (site.target === 'expression' && attrs[0]?.style === 'outer')
      requireFeature(cx, 'stmt_expr_attributes', attrs[0].span, 'attributes on expressions are experimental');
    for (const attribute of attrs) checkAttribute(cx, attribute, site);
    if (attrs.some(({ name }) => name === 'repr')) checkRepr(cx, site, targetName(site));
  }
}

function checkAttribute(cx: Lowering, attribute: ast.Attribute, site: AttributeSite): void {
  const { name, span } = attribute;
  const target = targetName(site);
  const rule = attributeRule(name);
  if (!rule) return checkOther(cx, attribute, site, target);
  if (rule.gate && !requireFeature(cx, rule.gate, span, `the \`#[${name}]\` attribute is an experimental feature`))
    return;
  checkSafety(cx, attribute);
  if (target === 'function parameter' && !LINT_ATTRIBUTES.includes(name)) {
    cx.diagnostics.error(
      null,
      span,
      'only `cfg`, `cfg_attr` and lint levels are allowed as attributes of function parameters',
    );
    return;
  }
  if (typeof site.target !== 'string') checkItemTakes(cx, attribute, site.target, site.container);
  // The value of `#[doc = include_str!(..)]` is never needed, and so never expanded.
  if (attribute.args.kind === 'equals' && attribute.args.value.kind === 'macro') return;
  const meta = parseMeta(cx.resolver.session, attribute, true);
  if (meta) checkAttributeInput(cx, attribute, meta, rule);
  if (meta && (name === 'allow' || name === 'warn' || name === 'expect')) checkForbidden(cx, name, meta);
  if (!rule.on || rule.on.includes(target)) return;
  const message = `\`#[${name}]\` attribute cannot be used on ${target}s`;
  if (
    target === 'crate'
      ? rule.isStrict || NEVER_ON_CRATES.includes(name)
      : rule.isStrict && !LENIENT_TARGETS.includes(target)
  )
    cx.diagnostics.error(null, span, message);
  else cx.diagnostics.lint('unused_attributes', span, message);
}

/** Old compilers took any attribute on these, so a wrong one is only a warning. */
const LENIENT_TARGETS = ['field', 'match arm', 'macro definition', 'macro call', 'associated constant'];
const NEVER_ON_CRATES = ['path', 'macro_export', 'automatically_derived'];

function checkOther(cx: Lowering, attribute: ast.Attribute, site: AttributeSite, target: string): void {
  const { diagnostics } = cx;
  const { name, span, path } = attribute;
  const [{ ident: first }] = path.segments;
  const macro = cx.syntax.renamedDerives.has(attribute) ? 'derive' : attributeMacroName(attribute);
  const isItem = typeof site.target !== 'string';
  const scope = { module: site.module, macroRules: null, expansion: null };
  const search = { scope, isFinal: true, ignored: null };
  const shadowing = macro
    ? null
    : lookUpLexically(cx.resolver, path.segments.length > 1 ? 'type' : 'macro', first.name, search);
  if (isFound(shadowing) && shadowing.meaning.kind === 'error') return;
  if (
    macro === 'derive' &&
    !['struct', 'enum', 'union'].includes(target) &&
    (isItem || ['statement', 'expression', 'macro call'].includes(target))
  )
    diagnostics
      .error('E0774', span, '`derive` may only be applied to `struct`s, `enum`s and `union`s')
      .primary('not applicable here');
  else if (macro && !isItem && target !== 'macro call')
    diagnostics.error(null, path.span, `expected non-macro attribute, found attribute macro \`${name}\``);
  else if (macro === 'global_allocator') diagnostics.unsupported(span, '`#[global_allocator]`');
  else if (macro || (name === 'default' && target === 'variant' && derivesDefault(cx, site))) return;
  else if (path.segments.length > 1) {
    if (isFound(shadowing))
      diagnostics.error('E0433', path.segments[1].ident.span, `cannot find an attribute in \`${first.name}\``);
    else if (!TOOL_MODULES.includes(first.name))
      diagnostics.error('E0433', first.span, `cannot find module or crate \`${first.name}\` in this scope`);
  } else if (name.startsWith('rustc_')) {
    if (name !== STANDARD_LIBRARY && !isGatedIntrinsic(cx, name))
      requireFeature(cx, 'rustc_attrs', span, `use of an internal attribute: \`#[${name}]\``);
  } else if (UNSTABLE_ATTRIBUTES.includes(name)) {
    diagnostics
      .error('E0658', span, `the \`#[${name}]\` attribute is an experimental feature`)
      .note('Whittle does not implement it');
  } else if (name === 'stable' || name === 'unstable') {
    if (!cx.resolver.features.has(STANDARD_LIBRARY))
      diagnostics.error('E0734', span, 'stability attributes may not be used outside of the standard library');
  } else if (name.startsWith('proc_macro')) diagnostics.unsupported(span, 'procedural macros');
  else
    suggestSpelling(
      diagnostics.error(null, path.span, `cannot find attribute \`${name}\` in this scope`),
      first,
      attributeNames(),
    );
}

function isGatedIntrinsic(cx: Lowering, name: string): boolean {
  return name === 'rustc_intrinsic' && isEnabled(cx, 'intrinsics');
}

function derivesDefault(cx: Lowering, { container }: AttributeSite): boolean {
  const impls = (container && cx.syntax.companions.get(container)) ?? [];
  return impls.some((impl) => impl.kind === 'impl' && impl.trait?.segments.at(-1)?.ident.name === 'Default');
}

/** A lint that is forbidden by its own name cannot be relaxed further in. Forbidding a group is not that strict. */
function checkForbidden({ diagnostics, syntax }: Lowering, level: string, meta: MetaItem): void {
  if (diagnostics.lintLevels.allAllowed || meta.span.ctxt !== ROOT_CONTEXT) return;
  for (const item of listItemsOf(meta)) {
    if (
      item.kind !== 'word' ||
      !syntax.forbiddenLints.has(item.name) ||
      diagnostics.lintLevels.levelAt(item.name, item.span) !== 'forbid'
    )
      continue;
    diagnostics
      .error('E0453', item.span, `${level}(${item.name}) incompatible with previous forbid`)
      .primary('overruled by previous forbid');
  }
}

const PRIORITIES = ['priority', 'fallback', 'default_impl'];

function checkItemTakes(
  { diagnostics }: Lowering,
  { name, span }: ast.Attribute,
  item: ast.Item,
  container: ast.Item | null,
): void {
  const isNeverRanked = item.kind === 'impl' ? !item.trait : item.kind === 'fn' && container !== null;
  if (isNeverRanked && PRIORITIES.includes(name)) {
    const place =
      item.kind === 'impl' ? 'inherent impls' : container?.kind === 'externBlock' ? 'foreign functions' : 'methods';
    diagnostics
      .error(null, span, `\`#[${name}]\` attribute cannot be used on ${place}`)
      .note('a priority ranks the impls of a trait, or the free functions of a family');
  }
  if (
    name === 'track_caller' &&
    item.kind === 'fn' &&
    item.signature.abi &&
    !/^rust/i.test(item.signature.abi.name ?? 'C')
  )
    diagnostics.error('E0737', span, '`#[track_caller]` requires Rust ABI');
  if (name === 'no_mangle' && (item.kind === 'fn' || item.kind === 'static') && /\P{ASCII}/u.test(item.name.name))
    diagnostics.error('E0754', item.name.span, '`#[no_mangle]` requires ASCII identifier');
}

function checkSafety(cx: Lowering, { name, span, isUnsafe }: ast.Attribute): void {
  const needsUnsafe = ['no_mangle', 'export_name', 'link_section'].includes(name);
  if (isUnsafe && !needsUnsafe) cx.diagnostics.error(null, span, `\`${name}\` is not an unsafe attribute`);
  if (!isUnsafe && needsUnsafe && editionOfSpan(cx, span) >= '2024')
    cx.diagnostics.error(null, span, 'unsafe attribute used without unsafe').help(`write \`#[unsafe(${name})]\``);
}

const TARGET_NAMES: Readonly<Record<string, string>> = {
  fn: 'function',
  const: 'constant',
  typeAlias: 'type alias',
  traitAlias: 'trait alias',
  autoImpl: 'impl',
  externCrate: 'extern crate',
  externBlock: 'extern block',
  macroDefinition: 'macro definition',
  macroCall: 'macro call',
  use: 'use statement',
  param: 'function parameter',
  genericParam: 'generic parameter',
  arm: 'match arm',
  fieldInit: 'field',
  fieldPattern: 'field',
};

function targetName({ target, container }: AttributeSite): string {
  const kind = typeof target === 'string' ? target : target.kind;
  if (kind === 'const' && container) return 'associated constant';
  return TARGET_NAMES[kind] ?? kind;
}
