/** Reports a path whose last name is missing or of the wrong kind. */
import { withArticle, type Span } from '@whittle/diagnostics/internal';
import { bindingIn, isIncomplete, isVisibleFrom, moduleOf, PATH_ROOT, pathText } from '@whittle/expand/internal';
import type { Meaning, PathBase } from '@whittle/expand/internal';
import type { Ident } from '@whittle/parser/internal';
import { requireFeature } from '../checks/gates.js';
import type { Lowering } from '../lower/context.js';
import type { Res } from '../schema/types.js';
import { resOf } from './names.js';
import { describeRes, PATH_SOURCES, type PathSource } from './path-sources.js';
import { suggestOtherNames, suggestOtherSyntax } from './path-suggestions.js';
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
  if (base) suggestOtherNames(cx, error, site, base);
}

export function reportWrongKind(cx: Lowering, site: PathSite, res: Res): void {
  const { segments, span, source } = site;
  const expected = expectedAt(site);
  const text = pathText(segments);
  const { wrongCode, namespace } = PATH_SOURCES[source];
  const definition = res.kind === 'def' ? cx.definitions.get(res.def) : null;
  // A tuple struct that is found as a type but not as a value was imported without its constructor.
  if (definition?.kind === 'struct' && definition.shape === 'tuple' && namespace === 'value') {
    const doing = source === 'expr' ? 'initialize' : 'match against';
    cx.diagnostics
      .error(wrongCode, span, `cannot ${doing} a tuple struct which contains private fields`)
      .primary('its constructor is not visible here');
    return;
  }
  const error = cx.diagnostics
    .error(wrongCode, span, `expected ${expected}, found ${describeRes(cx, res)} \`${text}\``)
    .primary(`not ${withArticle(expected)}`);
  if (!suggestOtherSyntax(cx, error, site, definition) && segments.length === 1)
    suggestOtherNames(cx, error, site, 'lexical');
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
