/** The ways into the grammar: a whole file, or the output of a macro. */
import { bug, type SourceFile, type Span } from '@whittle/diagnostics/internal';
import type { Expr, File, Item, Pattern, Statement, TokenTree, Type } from './ast/index.js';
import type { ParseSession } from './session.js';

/** What a macro call stands for, by the place it is called in. */
export interface Fragments {
  readonly items: readonly Item[];
  readonly traitItems: readonly Item[];
  readonly implItems: readonly Item[];
  readonly foreignItems: readonly Item[];
  readonly statements: readonly Statement[];
  readonly expr: Expr;
  readonly pattern: Pattern;
  readonly type: Type;
}

export type FragmentKind = keyof Fragments;

/** Parses a file, which the caller has added to the source map. Syntax errors are reported, never thrown. */
export function parseFile(_session: ParseSession, _file: SourceFile): File {
  return bug('the grammar is missing');
}

/** Parses all of `trees`, the output of the macro call at `callSite`. It is null after an error, which is reported. */
export function parseFragment<K extends FragmentKind>(
  _session: ParseSession,
  _kind: K,
  _trees: readonly TokenTree[],
  _callSite: Span,
): Fragments[K] | null {
  return bug('the grammar is missing');
}
