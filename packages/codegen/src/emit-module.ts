/** Turns a program's instances into a WebAssembly module for WASI preview 1. */
import type { Program } from '@whittle/trans/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import { WASI_FUNCTIONS } from './host/interface.js';
import { Builder, NO_LANDING_PAD } from './lir/builder.js';
import { newRoutine, type Routine } from './lir/code.js';
import { WASI_PREFIX } from './lower/intrinsics.js';
import { Routines, type CodegenOptions } from './lower/routines.js';
import { dataAddress } from './lower/values/constants.js';
import { ModuleLinker } from './wasm/linker.js';
import { writeModule } from './wasm/sections.js';

/** Throws a `FatalError` once it has reported a type that is too big, or an intrinsic that it does not know. */
export function emitModule(tcx: TyCtxt, program: Program, options: CodegenOptions): Uint8Array {
  const imports = importsOf(tcx, program);
  const linker = new ModuleLinker(tcx, [...imports.values()]);
  const routines = new Routines(tcx, program, imports, options, (routine) => linker.write(routine));
  return writeModule(linker.link(entryPoint(routines), (instance) => routines.of(instance), routines.unwinds));
}

/** Imports are numbered before all other functions, so they are settled before anything is lowered. */
function importsOf(tcx: TyCtxt, program: Program): Map<string, Routine> {
  const used = new Set([`${WASI_PREFIX}proc_exit`]);
  for (const { kind, def } of program.instances.keys()) if (kind === 'intrinsic') used.add(tcx.def(def).name);
  const imports = new Map<string, Routine>();
  for (const [name, signature] of Object.entries(WASI_FUNCTIONS)) {
    if (used.has(WASI_PREFIX + name)) imports.set(name, newRoutine({ kind: 'import', name }, signature, false));
  }
  return imports;
}

/** `_start` hands `main` to the library's `start`, and exits with what that returns. */
function entryPoint(routines: Routines): Routine {
  const { tcx, program } = routines;
  const builder = new Builder([]);
  const start = routines.of(program.start);
  const main = dataAddress({ kind: 'function', ty: tcx.mkFnDef(program.options.main, tcx.emptyArgs) });
  const status = builder.call(start, start.signature, [main], NO_LANDING_PAD);
  const exit = routines.imported('proc_exit');
  builder.call(exit, exit.signature, [...status], NO_LANDING_PAD);
  const entry = newRoutine({ kind: 'export', name: '_start' }, { parameters: [], results: [] }, false);
  entry.code = builder.code;
  return entry;
}
