/** The entry point: expands a crate's macros, loads its modules and resolves its imports. */
import { bug, type Diagnostics } from '@whittle/diagnostics/internal';
import type { File } from '@whittle/parser/internal';
import type { CrateOptions } from '@whittle/wire/internal';
import type { CrateStore } from './crate-store.js';
import type { SourceLoader } from './source-loader.js';

export interface ExpandInput {
  readonly options: CrateOptions;
  /** The root file, which is already in the source map. */
  readonly root: File;
  readonly loader: SourceLoader;
  readonly store: CrateStore;
  readonly diagnostics: Diagnostics;
}

export interface ExpandedCrate {
  readonly options: CrateOptions;
}

export function expandCrate(_input: ExpandInput): ExpandedCrate {
  return bug('expansion is missing');
}
