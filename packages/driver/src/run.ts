/** Runs a compiled program, and collects what it prints. */
import { runModule } from '@whittle/codegen/internal';

export interface RunOptions {
  /** The arguments after the program's name. */
  readonly args?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  readonly stdin?: string | Uint8Array;
}

export interface RunResult {
  /** The program's own; 101 after a panic, and 134 after an abort or a stack overflow. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** It blocks until the program ends, so run one that may never end in a worker. */
export function run(wasm: Uint8Array, { args = [], env = {}, stdin = '' }: RunOptions = {}): RunResult {
  let unread = typeof stdin === 'string' ? new TextEncoder().encode(stdin) : stdin;
  const [stdout, stderr] = [new TextSink(), new TextSink()];
  const { status, fault } = runModule(wasm, {
    args: ['main', ...args],
    env,
    stdout: (bytes) => stdout.write(bytes),
    stderr: (bytes) => stderr.write(bytes),
    stdin(buffer) {
      const chunk = unread.subarray(0, buffer.length);
      buffer.set(chunk);
      unread = unread.subarray(chunk.length);
      return chunk.length;
    },
    buffersOutput: true,
  });
  return { status, stdout: stdout.finish(), stderr: stderr.finish() + (fault ? `${fault}\n` : '') };
}

class TextSink {
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  private text = '';

  write(bytes: Uint8Array): void {
    this.text += this.decoder.decode(bytes, { stream: true });
  }

  finish(): string {
    return this.text + this.decoder.decode();
  }
}
