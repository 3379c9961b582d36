/** Expands macros and resolves imports in turn, since each can wait for the other, until neither has more to do. */
import { homeOf, scopeOf, type Expander, type Invocation } from '../collect/collector.js';
import { forceImports, resolveImports } from '../imports/fixpoint.js';
import { expandCall, expandDerives } from './invoke.js';
import { findMacro, type MacroUse } from './macro-paths.js';

/** How an invocation is resolved: only if that is certain; with what is visible now; or, failing that, not at all. */
type Mode = 'patient' | 'forced' | 'final';

export function expandAll(expander: Expander): void {
  const { resolver } = expander;
  let waiting = takeFound(expander);
  const round = (mode: Mode) => {
    const before = expander.uses.length;
    waiting = expandRound(expander, waiting, mode);
    return expander.uses.length > before;
  };
  while (waiting.length > 0) {
    resolveImports(resolver);
    if (!round('patient') && !round('forced') && !forceImports(resolver)) round('final');
  }
}

/** Goes depth first and in source order, so that the textual scope of each call is complete. Returns what must wait. */
function expandRound(expander: Expander, invocations: readonly Invocation[], mode: Mode): Invocation[] {
  const waiting: Invocation[] = [];
  const stack = invocations.toReversed();
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (!tryExpanding(expander, next, mode)) {
      waiting.push(next);
      continue;
    }
    if (mode === 'forced') mode = 'patient';
    const found = takeFound(expander);
    if (mode === 'final') for (const inner of found) waiting.push(inner);
    else for (let index = found.length - 1; index >= 0; index--) stack.push(found[index]);
  }
  return waiting;
}

function tryExpanding(expander: Expander, invocation: Invocation, mode: Mode): boolean {
  const scope = scopeOf(invocation.at);
  const uses: MacroUse[] =
    invocation.kind === 'call'
      ? [{ path: invocation.call.path, kind: 'bang', scope }]
      : invocation.paths.map((path) => ({ path, kind: 'derive', scope }));
  const macros = uses.map((use) => findMacro(expander.resolver, use, mode !== 'patient'));
  if (mode !== 'final' && macros.includes(null)) return false;
  uses.forEach((use, index) => expander.uses.push({ use, wasExpanded: macros[index] !== null }));
  if (invocation.kind === 'derive') {
    expandDerives(invocation, macros);
    return true;
  }
  const end = macros[0] ? expandCall(invocation, macros[0]) : invocation.at;
  const { link, call, at } = invocation;
  if (!link) return true;
  link.previous = end.macroRules;
  link.isPending = false;
  homeOf(at).unexpandedMacros--;
  // A call that stands for statements seldom declares anything.
  if (!expander.syntax.outputs.get(call) && invocation.fragment !== 'statements') homeOf(at).isIncomplete = true;
  return true;
}

function takeFound(expander: Expander): Invocation[] {
  const { found } = expander;
  expander.found = [];
  return found;
}
