/** Runs a compiled module to its end. It imports nothing of the compiler. */
import { STACK_LIMIT_EXPORT, STACK_POINTER_EXPORT, WASI_MODULE } from './interface.js';
import { ProgramExit, WasiHost, type RunOptions } from './wasi.js';

export type { RunOptions };

export interface RunResult {
  readonly status: number;
  /** What to tell the user, where the program did not end by itself. */
  readonly fault: string | null;
}

/** The status of a process that has aborted. */
const FAULT_STATUS = 134;
const STACK_OVERFLOW = "thread 'main' has overflowed its stack\nfatal runtime error: stack overflow, aborting";

/** Throws a `WebAssembly.CompileError` or `LinkError` for bytes that are no program for this host. */
export function runModule(bytes: Uint8Array, options: RunOptions): RunResult {
  const host = new WasiHost(options);
  const module = new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>);
  const foreign = WebAssembly.Module.imports(module).find((entry) => entry.module !== WASI_MODULE);
  if (foreign) throw new WebAssembly.LinkError(`the module imports \`${foreign.module}\`, which is not WASI`);
  const { exports } = new WebAssembly.Instance(module, { [WASI_MODULE]: host.imports() });
  const { memory, _start: start } = exports;
  if (!(memory instanceof WebAssembly.Memory) || typeof start !== 'function') {
    throw new WebAssembly.LinkError('the module does not export `_start` and `memory`');
  }
  host.memory = memory;
  try {
    start();
    return { status: 0, fault: null };
  } catch (error) {
    if (error instanceof ProgramExit) return { status: error.status, fault: null };
    return { status: FAULT_STATUS, fault: describeFault(error, exports) };
  } finally {
    host.flush();
  }
}

function describeFault(error: unknown, exports: WebAssembly.Exports): string {
  if (!(error instanceof Error)) return 'fatal runtime error: a panic unwound out of the program, aborting';
  // Engines differ in how they say that their own stack is full.
  if (/call stack|too much recursion/i.test(error.message)) return STACK_OVERFLOW;
  if (error instanceof RangeError)
    return 'fatal runtime error: the program gave the host an address outside its memory';
  if (!(error instanceof WebAssembly.RuntimeError)) throw error;
  const [pointer, limit] = [exports[STACK_POINTER_EXPORT], exports[STACK_LIMIT_EXPORT]];
  if (pointer instanceof WebAssembly.Global && limit instanceof WebAssembly.Global && pointer.value < limit.value) {
    return STACK_OVERFLOW;
  }
  const place = /^\s*at (.+) \(wasm:/m.exec(error.stack ?? '')?.[1];
  return `fatal runtime error: the program trapped${place ? ` in \`${place}\`` : ''}: ${error.message}`;
}
