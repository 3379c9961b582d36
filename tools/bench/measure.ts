/** Runs commands in a scratch folder, and measures their time and the peak memory of those that are Whittle. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export type Command = readonly string[];

export interface Measurement {
  readonly seconds: number;
  /** 0 where no command was Whittle. */
  readonly mebibytes: number;
  /** Of the last command. */
  readonly stdout: string;
}

const WHITTLE = path.resolve('packages/cli/bin/whittle.js');

/** Loaded before the compiler. Workers load it too, but only the main thread speaks for the process. */
const MEMORY_PROBE = `if (require('node:worker_threads').isMainThread)
  process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));`;

export class Bench {
  private readonly folder = mkdtempSync(path.join(tmpdir(), 'whittle-bench-'));

  constructor() {
    process.on('exit', () => rmSync(this.folder, { recursive: true }));
    this.write('probe.cjs', MEMORY_PROBE);
  }

  write(name: string, text: string): void {
    writeFileSync(path.join(this.folder, name), text);
  }

  /** Throws where a command fails. */
  measure(commands: readonly Command[]): Measurement {
    const start = performance.now();
    let mebibytes = 0;
    let stdout = '';
    for (const [command, ...args] of commands) {
      const result = spawnSync(command, args, {
        cwd: this.folder,
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
        maxBuffer: 1 << 30,
        timeout: 300_000,
        env: { ...process.env, RUSTC_BOOTSTRAP: '1' },
      });
      if (result.status !== 0)
        throw new Error(`\`${[command, ...args].join(' ')}\` failed:\n${result.stderr?.slice(-2000)}`);
      mebibytes = Math.max(mebibytes, Number(result.output[3]) / 1024);
      stdout = result.stdout;
    }
    return { seconds: (performance.now() - start) / 1000, mebibytes, stdout };
  }
}

export function whittle(...args: string[]): Command {
  return [process.execPath, '--require', './probe.cjs', WHITTLE, ...args];
}

/** The compiler itself, so that rustup's proxy is not timed. Null where Rust is not installed. */
export function findRustc(): string | null {
  const { status, stdout } = spawnSync('rustc', ['--print', 'sysroot'], { encoding: 'utf8' });
  return status === 0 ? path.join(stdout.trim(), 'bin', 'rustc') : null;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
