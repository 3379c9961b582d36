/** Reports a path whose last name is missing or of the wrong kind, with what may have been meant. */
import type { DiagnosticBuilder, Span } from '@whittle/diagnostics/internal';
import {
  bindingIn,
  bindingsIn,
  isIncomplete,
  isVisibleFrom,
  moduleOf,
  namesIn,
  PATH_ROOT,
} from '@whittle/expand/internal';
import { pathText, suggestImports, suggestSpelling, wantsSuggestions } from '@whittle/expand/internal';
import type { Meaning, PathBase } from '@whittle/expand/internal';
import type { Ident } from '@whittle/parser/internal';
import { requireFeature } from '../checks/gates.js';
import type { Lowering } from '../lower/context.js';
import type { Res } from '../schema/types.js';
import { resOf } from './names.js';
import { describeRes, fitsSource, PATH_SOURCES, type PathSource } from './path-sources.js';
import { peekWholePath } from './paths.js';

export interface PathSite {
  readonly segments: readonly Ident[];
  readonly span: Span;
  readonly source: PathSource;
  readonly isCallee: boolean;
}

export function reportMissingName(cx: Lowering, site: PathSite): void {
  const { segments, source } = site;
  const ident = segments[segments.length - 1];
  const { namespace, missingCode } = PATH_SOURCES[source];
  if (segments.length === 1 && ident.name === 'self' && namespace === 'value') return reportMissingSelf(cx, ident);
  if (segments.length === 1 && namespace === 'type' && (ident.name === 'f16' || ident.name === 'f128')) {
    requireFeature(cx, ident.name, ident.span, `the type \`${ident.name}\` is unstable`);
    return;
  }
  const other = peekWholePath(cx, segments, namespace === 'type' ? 'value' : 'type');
  if (other?.kind === 'error') return;
  if (other) return reportWrongKind(cx, site, other);

  const parent = segments.length > 1 ? peekWholePath(cx, segments.slice(0, -1), 'type') : null;
  const base: PathBase | null =
    segments.length === 1 ? 'lexical' : parent?.kind === 'def' ? moduleOf(cx.resolver, parent) : null;
  if (base && isIncomplete(base, cx.module)) return;
  const macro = base === 'lexical' ? macroNamed(cx, ident) : base && bindingIn(base, 'macro', ident.name)?.meaning;
  if (macro) return reportWrongKind(cx, site, resOf(macro));

  const place = describePlace(cx, segments, parent);
  const code = ident.name === 'Self' && namespace === 'type' ? 'E0411' : missingCode;
  const error = cx.diagnostics
    .error(code, ident.span, `cannot find ${expectedAt(site)} \`${ident.name}\` in ${place}`)
    .primary(
      code === 'E0411' ? '`Self` is only available in impls, traits, and type definitions' : `not found in ${place}`,
    );
  if (base && wantsSuggestions(cx.resolver)) suggestOtherNames(cx, error, site, base);
}

export function reportWrongKind(cx: Lowering, site: PathSite, res: Res): void {
  const { segments, span, source } = site;
  const expected = expectedAt(site);
  const text = pathText(segments);
  const definition = res.kind === 'def' ? cx.definitions.get(res.def) : null;
  const hasPrivateFields =
    definition?.kind === 'struct' && definition.shape === 'tuple' && PATH_SOURCES[source].namespace === 'value';
  const message = hasPrivateFields
    ? `cannot ${source === 'expr' ? 'initialize' : 'match against'} a tuple struct which contains private fields`
    : `expected ${expected}, found ${describeRes(cx, res)} \`${text}\``;
  const error = cx.diagnostics.error(PATH_SOURCES[source].wrongCode, span, message);
  if (hasPrivateFields) return void error.primary('its constructor is not visible here');
  error.primary(`not ${/^a/.test(expected) ? 'an' : 'a'} ${expected}`);
  const after = { ...span, lo: span.hi, hi: span.hi + 1 };
  const isValue = PATH_SOURCES[source].namespace === 'value';
  if (definition?.kind === 'macro' && cx.resolver.macros.get(definition.id).kind === 'bang')
    error.suggest('use `!` to invoke the macro', span, `${text}!`);
  else if (isValue && cx.diagnostics.sourceMap.snippet(after) === '.')
    error.suggest('use `::` to name an item inside it', after, '::');
  else if (definition?.shape === 'named' && isValue) error.help(`use the struct syntax: \`${text} { /* fields */ }\``);
  else if (definition?.shape === 'tuple' && source === 'pattern')
    error.suggest('use the tuple pattern syntax', span, `${text}(..)`);
  else if (definition?.shape === 'unit' && source === 'tupleStruct')
    error.help(`it has no fields: write \`${text}\` alone`);
  else if (definition?.kind === 'enum' && isValue && res.kind === 'def') suggestVariants(cx, error, res, text);
  else if (definition?.kind === 'typeAlias' && isValue) error.note("can't use a type alias as a constructor");
  else if (definition?.kind === 'variant' && source === 'type') error.help("use the variant's enum as the type");
  else if (segments.length === 1 && wantsSuggestions(cx.resolver)) suggestOtherNames(cx, error, site, 'lexical');
}

function reportMissingSelf(cx: Lowering, ident: Ident): void {
  const error = cx.diagnostics
    .error('E0424', ident.span, 'expected value, found module `self`')
    .primary('`self` value is a keyword only available in methods with a `self` parameter');
  const owner = cx.definitions.get(cx.owner);
  if (cx.scopes.findIgnoringHygiene('value', 'self'))
    error.note('a macro can only use a `self` that it is given as an argument');
  else if (owner.kind === 'assocFn') error.label(owner.nameSpan, "this function doesn't have a `self` parameter");
}

function suggestOtherNames(
  cx: Lowering,
  error: DiagnosticBuilder,
  { segments, source }: PathSite,
  base: PathBase,
): void {
  const ident = segments[segments.length - 1];
  const { namespace } = PATH_SOURCES[source];
  const fits = (meaning: Meaning) => fitsSource(cx, source, resOf(meaning));
  if (base === 'lexical' && source === 'expr' && suggestMember(cx, error, ident)) return;
  if (base === 'lexical' && suggestRustName(cx, error, ident, namespace)) return;
  if (suggestImports(cx.resolver, error, ident.name, namespace, cx.module, fits)) return;
  const ended =
    base === 'lexical' && source === 'expr' ? cx.scopes.lastEnded(ident.name, cx.definitions.get(cx.owner).span) : null;
  if (ended)
    return void error.help(`a variable \`${ident.name}\` is declared here, but its scope has ended`, ended.span);
  const declared = base === 'lexical' && (source === 'expr' || source === 'type') ? cx.scopes.names(namespace) : [];
  if (declared.includes(ident.name))
    error.note(`another \`${ident.name}\` is declared here, but macro hygiene or a \`mod\` hides it`);
  else if (suggestSpelling(error, ident, [...declared, ...namesIn(cx.resolver, base, cx.module, namespace, fits)]))
    return;
  else if (source === 'type' && /^[A-Z]\d?$/.test(ident.name))
    error.help(`you might be missing a type parameter: \`<${ident.name}>\``);
}

/** Other languages let a method name the fields and methods of its type without `self`. */
function suggestMember(cx: Lowering, error: DiagnosticBuilder, { name, span }: Ident): boolean {
  const { container } = cx;
  if (!container) return false;
  const path = container.selfType?.kind === 'path' ? container.selfType.path : null;
  const type = path?.kind === 'resolved' && path.path.res.kind === 'def' ? path.path.res.def : null;
  const member = cx.definitions
    .all()
    .find(
      (other) =>
        other.name === name && (other.parent === container.def || (other.parent === type && other.kind === 'field')),
    );
  if (!member) return false;
  const needsSelf = member.kind === 'field' || member.hasSelf;
  error.suggest(
    `you might have meant the ${member.kind === 'field' ? 'field' : 'associated item'}`,
    span,
    needsSelf ? `self.${name}` : `Self::${name}`,
  );
  return true;
}

/** What other languages call things that Rust has. */
const RUST_NAMES: Readonly<Record<'type' | 'value', ReadonlyMap<string, string>>> = {
  type: new Map([
    ['int', 'i32'],
    ['uint', 'u32'],
    ['long', 'i64'],
    ['short', 'i16'],
    ['byte', 'u8'],
    ['float', 'f32'],
    ['double', 'f64'],
    ['boolean', 'bool'],
    ['void', '()'],
  ]),
  value: new Map([
    ['True', 'true'],
    ['False', 'false'],
    ['null', 'None'],
    ['nil', 'None'],
    ['NULL', 'None'],
    ['this', 'self'],
  ]),
};

function suggestRustName(
  cx: Lowering,
  error: DiagnosticBuilder,
  { name, span }: Ident,
  namespace: 'type' | 'value',
): boolean {
  const rustName = RUST_NAMES[namespace].get(name);
  if (!rustName || (rustName === 'self' && !cx.scopes.findIgnoringHygiene('value', 'self'))) return false;
  error.suggest(`in Rust this is written \`${rustName}\``, span, rustName);
  return true;
}

function suggestVariants(
  cx: Lowering,
  error: DiagnosticBuilder,
  res: Extract<Res, { kind: 'def' }>,
  text: string,
): void {
  const module = moduleOf(cx.resolver, res);
  const names = module ? [...bindingsIn(module, 'type')].map(([name]) => `\`${text}::${name}\``) : [];
  if (names.length > 0)
    error.help(`use one of its variants: ${names.slice(0, 4).join(', ')}${names.length > 4 ? ', ...' : ''}`);
}

function macroNamed({ resolver, module }: Lowering, { name }: Ident): Meaning | null {
  const modules = [module, ...resolver.macroUses.map((use) => use.module), resolver.prelude];
  for (const candidate of modules) {
    const binding = candidate && candidate !== 'pending' ? bindingIn(candidate, 'macro', name) : null;
    if (binding && isVisibleFrom(binding.visibility, module)) return binding.meaning;
  }
  return null;
}

function expectedAt({ segments, source, isCallee }: PathSite): string {
  if (!isCallee) return PATH_SOURCES[source].expected;
  return /^\p{Lu}/u.test(segments[segments.length - 1].name) ? 'function, tuple struct or tuple variant' : 'function';
}

function describePlace(cx: Lowering, segments: readonly Ident[], parent: Res | null): string {
  if (segments.length === 1) return 'this scope';
  if (segments.length === 2 && [PATH_ROOT, 'crate'].includes(segments[0].name)) return 'the crate root';
  return `${parent ? `${describeRes(cx, parent)} ` : ''}\`${pathText(segments.slice(0, -1))}\``;
}
