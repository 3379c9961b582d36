/** The macros and derives that `core` declares with `#[rustc_builtin_macro]`, by name. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import type { FragmentKind, Fragments, Item, MacroCall } from '@whittle/parser/internal';
import type { BuiltinContext } from './context.js';

export type { BuiltinContext } from './context.js';

/** How a built-in macro is invoked, or null if there is none of that name. */
export function builtinKind(_name: string): 'bang' | 'derive' | 'attribute' | null {
  return bug('missing');
}

/** Expands a call; the result may hold more calls. It is null after an error, which is reported. */
export function expandBuiltin<K extends FragmentKind>(
  _context: BuiltinContext,
  _name: string,
  _call: MacroCall,
  _kind: K,
): Fragments[K] | null {
  return bug('missing');
}

/** The impls that deriving `name`, written at `span`, adds beside `item`. `siblings` names all its built-in derives. */
export function expandDerive(
  _context: BuiltinContext,
  _name: string,
  _item: Item,
  _span: Span,
  _siblings: readonly string[],
): readonly Item[] {
  return bug('missing');
}
