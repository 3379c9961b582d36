/** The stage from a crate's AST to its HIR. */
import type { Report } from '@whittle/diagnostics/internal';
import type { CrateAst } from '@whittle/parser/internal';
import { partOf, type Context, type Outcome } from '@whittle/wire/internal';
import type { Crate } from '../schema/crate.js';

export interface LowerResult {
  /** Null where there was an error. */
  readonly hir: Crate | null;
  readonly diagnostics: readonly Report[];
}

/** Expansion reads the macros and names of libraries, so the driver runs it. */
export interface LoweringContext {
  lower(ast: CrateAst): Outcome<Crate>;
}

/** Expands macros, resolves names, removes sugar and checks gates. */
export function lower(ast: CrateAst, context: Context): LowerResult {
  const { value: hir, diagnostics } = partOf<LoweringContext>(context).lower(ast);
  return { hir, diagnostics };
}
