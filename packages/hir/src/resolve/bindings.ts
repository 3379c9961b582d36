/** Decides what a name in a pattern is, and checks that the variables of a pattern are consistent. */
import { withArticle, type Span } from '@whittle/diagnostics/internal';
import { recordUse } from '@whittle/expand/internal';
import type { ast } from '@whittle/parser/internal';
import type { Lowering } from '../lower/context.js';
import type { LocalId, Res } from '../schema/types.js';
import { lookUpName, resOf, useEntry } from './names.js';
import { describeRes } from './path-sources.js';

export type PatternSite = 'let binding' | 'match binding' | 'for binding' | 'function parameter';

interface Variable {
  readonly ident: ast.Ident;
  /** Its `ref` and `mut`. */
  readonly mode: string;
}

/** The variables of one pattern or parameter list, keyed by name and macro context. */
export interface PatternBindings {
  readonly site: PatternSite;
  readonly all: Map<string, { readonly ident: ast.Ident; readonly id: LocalId }>;
  /** Those bound so far: one map for the whole, and one for each alternative that is being lowered. */
  readonly bound: Map<string, Variable>[];
}

export function createBindings(site: PatternSite): PatternBindings {
  return { site, all: new Map(), bound: [new Map()] };
}

/** The constant or unit variant that a name in a pattern means, or null where it is a new variable. */
export function constantNamed(cx: Lowering, pattern: ast.BindingPattern, site: PatternSite): Res | null {
  const { name: ident } = pattern;
  const lookup = lookUpName(cx, 'value', ident);
  const res = lookup && ('entry' in lookup ? lookup.entry.target : resOf(lookup.binding.meaning));
  const isPlain = !pattern.byRef && !pattern.isMutable && !pattern.subpattern;
  // Whether an ambiguous name makes a variable depends on which meaning wins.
  if (isPlain && lookup && 'binding' in lookup && lookup.binding.rival) recordUse(cx.resolver, ident, lookup.binding);
  if (!lookup || res?.kind !== 'def' || res.defKind === 'fn' || res.defKind === 'assocFn') return null;
  const definition = cx.definitions.get(res.def);
  if (isPlain && res.defKind !== 'static' && definition.shape !== 'tuple') {
    if ('entry' in lookup) return useEntry(cx, lookup.entry, ident);
    recordUse(cx.resolver, ident, lookup.binding);
    return res;
  }
  const what = describeRes(cx, res);
  const isImported = 'binding' in lookup && lookup.binding.import !== null;
  cx.diagnostics
    .error('E0530', ident.span, `${site}s cannot shadow ${what}s`)
    .primary(`cannot be named the same as ${withArticle(what)}`)
    .label(
      ('binding' in lookup && lookup.binding.span) || definition.span,
      `the ${what} \`${ident.name}\` is ${isImported ? 'imported' : 'defined'} here`,
    );
  return null;
}

/** Returns the variable's id: `id`, unless an earlier alternative has bound it. */
export function bindVariable(
  cx: Lowering,
  bindings: PatternBindings,
  pattern: ast.BindingPattern,
  id: LocalId,
): LocalId {
  const { name: ident } = pattern;
  const key = ident.span.ctxt === 0 ? ident.name : `${ident.name}#${ident.span.ctxt}`;
  if (bindings.bound.some((variables) => variables.has(key))) {
    const [code, place] =
      bindings.site === 'function parameter' ? ['E0415', 'this parameter list'] : ['E0416', 'the same pattern'];
    cx.diagnostics
      .error(code, ident.span, `identifier \`${ident.name}\` is bound more than once in ${place}`)
      .primary('used more than once');
    return id;
  }
  bindings.bound[bindings.bound.length - 1].set(key, { ident, mode: `${pattern.byRef} ${pattern.isMutable}` });
  const known = bindings.all.get(key);
  if (!known) bindings.all.set(key, { ident, id });
  return known?.id ?? id;
}

/** Lowers each alternative of an or-pattern, all of which must bind the same variables in the same way. */
export function inAlternatives<T extends { readonly span: Span }>(
  cx: Lowering,
  bindings: PatternBindings,
  lowerEach: readonly (() => T)[],
): T[] {
  const variables: Map<string, Variable>[] = [];
  const alternatives = lowerEach.map((lower) => {
    const own = new Map<string, Variable>();
    variables.push(own);
    bindings.bound.push(own);
    const alternative = lower();
    bindings.bound.pop();
    return alternative;
  });
  const outer = bindings.bound[bindings.bound.length - 1];
  for (const own of variables) {
    for (const [key, first] of own) {
      if (outer.has(key)) continue;
      outer.set(key, first);
      checkVariable(
        cx,
        first,
        variables.map((other) => other.get(key)),
        alternatives,
      );
    }
  }
  return alternatives;
}

export function declareVariables(cx: Lowering, bindings: PatternBindings): void {
  for (const { ident, id } of bindings.all.values())
    cx.scopes.declare('value', ident, { kind: 'local', binding: id }, cx.module, true);
}

function checkVariable(
  cx: Lowering,
  first: Variable,
  each: readonly (Variable | undefined)[],
  alternatives: readonly { readonly span: Span }[],
): void {
  const { name, span } = first.ident;
  const [lacking, ...others] = alternatives.filter((_, index) => !each[index]);
  if (lacking) {
    const message = `pattern doesn't bind \`${name}\``;
    const error = cx.diagnostics
      .error('E0408', lacking.span, `variable \`${name}\` is not bound in all patterns`)
      .primary(message);
    for (const other of others) error.alsoPrimary(other.span, message);
    error.label(span, 'variable not in all patterns');
  }
  const different = each.find((variable) => variable && variable.mode !== first.mode);
  if (different)
    cx.diagnostics
      .error('E0409', different.ident.span, `variable \`${name}\` is bound inconsistently across \`|\` patterns`)
      .primary('bound in different ways')
      .label(span, 'first binding');
}
