/** Runs a compiled program. This is a bundle of its own, started as a worker so that the program gets a large stack. */
import { runModule } from '@whittle/codegen/internal';
import { parentPort } from 'node:worker_threads';
import { Failure } from '../errors.js';
import { isTerminal, readStdin, STDERR, STDOUT, write } from './streams.js';

export interface RunRequest {
  readonly wasm: Uint8Array;
  /** The program's name comes first. */
  readonly args: readonly string[];
  /** Whether speed matters more than starting at once. */
  readonly runsLong: boolean;
}

export type RunReply =
  { readonly kind: 'ended'; readonly status: number } | { readonly kind: 'failed'; readonly message: string };

parentPort?.on('message', (request: RunRequest) => parentPort?.postMessage(run(request)));

function run({ wasm, args, runsLong }: RunRequest): RunReply {
  // V8 never moves a running function out of its baseline tier, so a loop in `main` would stay slow.
  if (runsLong) process.getBuiltinModule('node:v8').setFlagsFromString('--no-liftoff');
  try {
    const { status, fault } = runModule(wasm, {
      args,
      env: process.env,
      stdout: (bytes) => write(STDOUT, bytes),
      stderr: (bytes) => write(STDERR, bytes),
      stdin: readStdin,
      buffersOutput: !isTerminal(STDOUT),
    });
    if (fault) write(STDERR, `\n${fault}\n`);
    return { kind: 'ended', status };
  } catch (error) {
    if (error instanceof Failure) return { kind: 'failed', message: error.message };
    if (!(error instanceof WebAssembly.CompileError || error instanceof WebAssembly.LinkError)) throw error;
    const cause = error.message.replace(/^WebAssembly\.\w+\(\): /, '');
    return { kind: 'failed', message: `\`${args[0]}\` is not a WebAssembly program that Whittle can run: ${cause}` };
  }
}
