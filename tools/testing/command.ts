/** Runs the built `whittle` in a scratch folder. */
import { afterAll } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from './compiler.js';

export const LAUNCHER = path.join(ROOT, 'packages/cli/bin/whittle.js');

export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface Ran {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  readonly bytes: Buffer;
}

const made: string[] = [];

afterAll(() => made.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A folder outside the checkout, removed when the test file ends. */
export class Scratch {
  readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'whittle-')));

  constructor(files: Files = {}) {
    made.push(this.folder);
    this.write(files);
  }

  path(name: string): string {
    return path.join(this.folder, name);
  }

  write(files: Files): void {
    for (const [name, contents] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), contents);
    }
  }

  read(name: string): Buffer {
    return fs.readFileSync(this.path(name));
  }

  list(name = '.'): string[] {
    return fs.readdirSync(this.path(name)).sort();
  }

  /** A string of arguments is split at its spaces. */
  whittle(args: string | readonly string[], input?: string | Uint8Array): Ran {
    return this.exec(process.execPath, [LAUNCHER, ...(typeof args === 'string' ? args.split(' ') : args)], input);
  }

  /** As `whittle`, and throws unless it succeeds. */
  succeed(args: string | readonly string[], input?: string | Uint8Array): Ran {
    return succeeded(this.whittle(args, input));
  }

  exec(command: string, args: readonly string[], input?: string | Uint8Array): Ran {
    // What npm and nx set for the running script would steer an npm that is started from it.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NX_|FORCE_COLOR)/.test(name),
      ),
    );
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: this.folder,
      env,
      input,
      maxBuffer: 2 ** 30,
    });
    if (error) throw error;
    return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
  }
}

export function succeeded(ran: Ran): Ran {
  if (ran.status !== 0) throw new Error(`exit status ${ran.status}:\n${ran.stdout}${ran.stderr}`);
  return ran;
}
