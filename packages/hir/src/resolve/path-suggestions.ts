/** Says what a path that does not resolve may have been meant as. */
import type { DiagnosticBuilder } from '@whittle/diagnostics/internal';
import { bindingsIn, moduleOf, namesIn, pathText } from '@whittle/expand/internal';
import { suggestImports, suggestSpelling, wantsSuggestions } from '@whittle/expand/internal';
import type { Definition, Meaning, PathBase } from '@whittle/expand/internal';
import type { Ident } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Lowering } from '../lower/context.js';
import { resOf } from './names.js';
import type { PathSite } from './path-errors.js';
import { fitsSource, PATH_SOURCES } from './path-sources.js';

/** For a path that names the right thing in the wrong way. Returns whether there is advice. */
export function suggestOtherSyntax(
  cx: Lowering,
  error: DiagnosticBuilder,
  { segments, span, source }: PathSite,
  found: Definition | null,
): boolean {
  const text = pathText(segments);
  const after = { ...span, lo: span.hi, hi: span.hi + 1 };
  const isValue = PATH_SOURCES[source].namespace === 'value';
  if (found?.kind === 'macro' && cx.resolver.macros.get(found.id).kind === 'bang')
    error.suggest('use `!` to invoke the macro', span, `${text}!`);
  else if (isValue && cx.diagnostics.sourceMap.snippet(after) === '.')
    error.suggest('use `::` to name an item inside it', after, '::');
  else if (found?.shape === 'named' && isValue) error.help(`use the struct syntax: \`${text} { /* fields */ }\``);
  else if (found?.shape === 'tuple' && source === 'pattern')
    error.suggest('use the tuple pattern syntax', span, `${text}(..)`);
  else if (found?.shape === 'unit' && source === 'tupleStruct') error.help(`it has no fields: write \`${text}\` alone`);
  else if (found?.kind === 'enum' && isValue) suggestVariants(cx, error, found.id, text);
  else if (found?.kind === 'typeAlias' && isValue) error.note("can't use a type alias as a constructor");
  else if (found?.kind === 'variant' && source === 'type') error.help("use the variant's enum as the type");
  else return false;
  return true;
}

/** For a last name that is missing from `base`. Only the likeliest explanation is given. */
export function suggestOtherNames(
  cx: Lowering,
  error: DiagnosticBuilder,
  { segments, source }: PathSite,
  base: PathBase,
): void {
  if (!wantsSuggestions(cx.resolver)) return;
  const ident = segments[segments.length - 1];
  const { namespace } = PATH_SOURCES[source];
  const fits = (meaning: Meaning) => fitsSource(cx, source, resOf(meaning));
  const isVariable = base === 'lexical' && source === 'expr';
  if (isVariable && suggestMember(cx, error, ident)) return;
  if (base === 'lexical' && suggestRustName(cx, error, ident, namespace)) return;
  if (suggestImports(cx.resolver, error, ident.name, namespace, cx.module, fits)) return;
  if (isVariable && explainHiddenVariable(cx, error, ident)) return;
  const declared = isVariable || (base === 'lexical' && source === 'type') ? cx.scopes.names(namespace) : [];
  if (suggestSpelling(error, ident, [...declared, ...namesIn(cx.resolver, base, cx.module, namespace, fits)])) return;
  if (source === 'type' && /^[A-Z]\d?$/.test(ident.name))
    error.help(`you might be missing a type parameter: \`<${ident.name}>\``);
}

function explainHiddenVariable(cx: Lowering, error: DiagnosticBuilder, { name }: Ident): boolean {
  const hidden = cx.scopes.findIgnoringHygiene('value', name)?.ident;
  const ended = cx.scopes.lastEnded(name, cx.definitions.get(cx.owner).span);
  if (hidden) error.help(`another \`${name}\` is declared here, but macro hygiene or a \`mod\` hides it`, hidden.span);
  else if (ended) error.help(`a variable \`${name}\` is declared here, but its scope has ended`, ended.span);
  return Boolean(hidden ?? ended);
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

function suggestVariants(cx: Lowering, error: DiagnosticBuilder, def: DefId, text: string): void {
  const module = moduleOf(cx.resolver, { kind: 'def', defKind: 'enum', def });
  const names = module ? [...bindingsIn(module, 'type')].map(([name]) => `\`${text}::${name}\``) : [];
  if (names.length > 0)
    error.help(`use one of its variants: ${names.slice(0, 4).join(', ')}${names.length > 4 ? ', ...' : ''}`);
}
