/** Turns `#[allow]` and its like into the stretches of source that they cover. */
import { makeSpan, spanContains, type LintLevel, type LintSetting, type Span } from '@whittle/diagnostics/internal';
import { parseMeta, type Attribute, type HasAttributes, type TokenTree } from '@whittle/parser/internal';
import { listWordsOf } from '../definitions/digest-attributes.js';
import type { Resolver } from '../resolve/model.js';
import type { Expander } from './collector.js';

export function addLintScopes(
  { resolver, syntax }: Expander,
  node: HasAttributes,
  attrs: readonly Attribute[],
  isFromMacro: boolean,
): void {
  const settings = lintSettingsOf(resolver, attrs);
  if (settings.length === 0) return;
  for (const { lint, level } of settings) if (level === 'forbid') syntax.forbiddenLints.add(lint);
  const span = withAttributes(node.span, attrs);
  syntax.lintScopes.push({ span, settings, loadedAt: null });
  // What a macro was given keeps the spans of its call. It may be used elsewhere too, so only `allow` reaches it.
  const allowed = isFromMacro ? settings.filter(({ level }) => level === 'allow') : [];
  if (allowed.length > 0)
    findPartsOutside(node, span, (part) => syntax.lintScopes.push({ span: part, settings: allowed, loadedAt: null }));
}

export function lintSettingsOf(resolver: Resolver, attrs: readonly Attribute[]): LintSetting[] {
  return attrs.flatMap((attribute) => {
    const level = LINT_ATTRIBUTES.get(attribute.name);
    return level ? listWordsOf(parseMeta(resolver.session, attribute)).map((lint) => ({ lint, level })) : [];
  });
}

const LINT_ATTRIBUTES: ReadonlyMap<string, LintLevel> = new Map([
  ['allow', 'allow'],
  ['expect', 'allow'],
  ['warn', 'warn'],
  ['deny', 'deny'],
  ['forbid', 'forbid'],
]);

/** A lint about an attribute obeys the levels set beside it. */
function withAttributes(span: Span, attrs: readonly Attribute[]): Span {
  const first = attrs.at(0)?.span;
  return first && isBefore(first, span) ? makeSpan(span.file, first.lo, span.hi, span.ctxt) : span;
}

/** Any part of the AST, by the fields that say where it is. */
interface Syntax {
  readonly span?: Span;
  readonly attrs?: readonly Attribute[];
  readonly trees?: readonly TokenTree[];
}

/** Finds the largest parts of `node` that were written somewhere else than in `covered`. */
function findPartsOutside(node: Syntax, covered: Span, found: (part: Span) => void): void {
  if (node.span && !spanContains(covered, node.span)) found((covered = withAttributes(node.span, node.attrs ?? [])));
  if (node.trees) return findRunsOutside(node.trees, covered, found);
  for (const child of Object.values(node) as unknown[])
    if (typeof child === 'object' && child !== null) findPartsOutside(child, covered, found);
}

/** The arguments of an inner call are not parsed yet, so there a part is a run of tokens from one place. */
function findRunsOutside(trees: readonly TokenTree[], covered: Span, found: (part: Span) => void): void {
  let run: Span | null = null;
  for (const tree of trees) {
    const { span } = tree;
    const isOutside = !spanContains(covered, span);
    if (run && isOutside && isBefore(run, span)) run = makeSpan(span.file, run.lo, span.hi, span.ctxt);
    else {
      if (run) found(run);
      run = isOutside ? span : null;
    }
    if (tree.kind === 'group') findRunsOutside(tree.trees, isOutside ? span : covered, found);
  }
  if (run) found(run);
}

function isBefore(a: Span, b: Span): boolean {
  return a.file === b.file && a.ctxt === b.ctxt && a.lo < b.lo;
}
