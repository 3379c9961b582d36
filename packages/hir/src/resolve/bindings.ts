/** Decides what a name in a pattern is, and checks that the variables of a pattern are consistent. */
import { withArticle, type Span } from '@whittle/diagnostics/internal';
import { recordUse } from '@whittle/expand/internal';
import type { ast } from '@whittle/parser/internal';
import type { Lowering } from '../lower/context.js';
import type { LocalId, Res } from '../schema/types.js';
import { lookUpName, resOf, useEntry } from './names.js';
import { describeRes } from './path-sources.js';

export type PatternSite = 'let binding' | 'match binding' | 'for binding' | 'function parameter';

/** One place where a pattern binds a variable. */
interface Occurrence {
  readonly variable: Variable;
  readonly pattern: ast.BindingPattern;
}

interface Variable {
  readonly ident: ast.Ident;
  readonly id: LocalId;
  /** Whether it is among the `bound` ones. */
  isBound: boolean;
}

/** The variables of one pattern or parameter list. */
export interface PatternBindings {
  readonly site: PatternSite;
  /** By name and macro context; null until there is one. */
  all: Map<string, Variable> | null;
  /** Those bound so far, leaving out the earlier alternatives of an or-pattern that is being lowered. */
  readonly bound: Occurrence[];
}

export function createBindings(site: PatternSite): PatternBindings {
  return { site, all: null, bound: [] };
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
  const all = (bindings.all ??= new Map<string, Variable>());
  let variable = all.get(key);
  if (!variable) all.set(key, (variable = { ident, id, isBound: false }));
  if (variable.isBound) {
    const [code, place] =
      bindings.site === 'function parameter' ? ['E0415', 'this parameter list'] : ['E0416', 'the same pattern'];
    cx.diagnostics
      .error(code, ident.span, `identifier \`${ident.name}\` is bound more than once in ${place}`)
      .primary('used more than once');
    return id;
  }
  variable.isBound = true;
  bindings.bound.push({ variable, pattern });
  return variable.id;
}

/** Lowers each alternative of an or-pattern, all of which must bind the same variables in the same way. */
export function inAlternatives<T extends { readonly span: Span }>(
  cx: Lowering,
  bindings: PatternBindings,
  lowerEach: readonly (() => T)[],
): T[] {
  const { bound } = bindings;
  const { length } = bound;
  const owned: Map<Variable, ast.BindingPattern>[] = [];
  const alternatives = lowerEach.map((lower) => {
    const alternative = lower();
    const own = bound.splice(length);
    for (const { variable } of own) variable.isBound = false;
    owned.push(new Map(own.map(({ variable, pattern }) => [variable, pattern])));
    return alternative;
  });
  for (const own of owned) {
    for (const [variable, pattern] of own) {
      if (variable.isBound) continue;
      variable.isBound = true;
      bound.push({ variable, pattern });
      const each = owned.map((other) => other.get(variable));
      checkVariable(cx, pattern, each, alternatives);
    }
  }
  return alternatives;
}

export function declareVariables(cx: Lowering, { bound }: PatternBindings): void {
  for (const { variable } of bound)
    cx.scopes.declare('value', variable.ident, { kind: 'local', binding: variable.id }, cx.module, true);
}

function checkVariable(
  cx: Lowering,
  first: ast.BindingPattern,
  each: readonly (ast.BindingPattern | undefined)[],
  alternatives: readonly { readonly span: Span }[],
): void {
  const { name, span } = first.name;
  const [lacking, ...others] = alternatives.filter((_, index) => !each[index]);
  if (lacking) {
    const message = `pattern doesn't bind \`${name}\``;
    const error = cx.diagnostics
      .error('E0408', lacking.span, `variable \`${name}\` is not bound in all patterns`)
      .primary(message);
    for (const other of others) error.alsoPrimary(other.span, message);
    error.label(span, 'variable not in all patterns');
  }
  const different = each.find((other) => other && (other.byRef !== first.byRef || other.isMutable !== first.isMutable));
  if (different)
    cx.diagnostics
      .error('E0409', different.name.span, `variable \`${name}\` is bound inconsistently across \`|\` patterns`)
      .primary('bound in different ways')
      .label(span, 'first binding');
}
