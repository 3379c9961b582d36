/** Makes a module of one routine and its callees, with no types and no data. */
import type { TyCtxt } from '@whittle/ty/internal';
import type { Routine } from '../src/lir/code.js';
import { ModuleLinker } from '../src/wasm/linker.js';
import { writeModule } from '../src/wasm/sections.js';

export function moduleOf(entry: Routine, imports: readonly Routine[] = []): Uint8Array {
  const linker = new ModuleLinker({} as TyCtxt, imports);
  return writeModule(linker.link(entry, () => entry, true));
}

/** The result is null where the routine unwinds. */
export function instantiate(entry: Routine): (argument: number) => number | null {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(moduleOf(entry)));
  return (argument) => {
    try {
      return (exports._start as (argument: number) => number)(argument);
    } catch (error) {
      if (error instanceof Error) throw error;
      return null;
    }
  };
}
