/** Macros by example: checking a definition, and applying it to a call. */
import { bug, type Edition, type ExpansionId } from '@whittle/diagnostics/internal';
import type { MacroCall, MacroDefinitionItem, ParseSession, TokenTree } from '@whittle/parser/internal';
import type { CrateId } from '@whittle/wire/internal';

/** Plain data (objects, arrays, strings, numbers, null and spans), so that a library can store it. */
export interface CompiledMacro {
  readonly name: string;
  readonly edition: Edition;
}

/** Checks a definition in `crate`. One with errors still gives a macro, whose calls fail without further errors. */
export function compileMacro(_session: ParseSession, _definition: MacroDefinitionItem, _crate: CrateId): CompiledMacro {
  return bug('missing');
}

/** The tokens that `call` expands to, marked with `expansion`, and their number; null after an error, which is reported. */
export function applyMacro(
  _session: ParseSession,
  _macro: CompiledMacro,
  _call: MacroCall,
  _expansion: ExpansionId,
): { readonly trees: readonly TokenTree[]; readonly size: number } | null {
  return bug('missing');
}
