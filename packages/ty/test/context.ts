import { Diagnostics } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import { createTyCtxt, type Providers, type TyCtxt } from '../src/internal.js';

/** A context with no crates at all, which is enough for everything that does not look a definition up. */
export function emptyContext(providers: Partial<Providers> = {}): TyCtxt {
  const libraries = { read: () => undefined, crates: () => [] };
  return createTyCtxt({ hir: null, libraries, diagnostics: new Diagnostics(), providers });
}

export const id = (path: string): DefId => path as DefId;
