/** The WASI functions that compiled programs import, over callbacks that work in Node and in a browser alike. */
import type { WASI_FUNCTIONS } from './interface.js';

export interface RunOptions {
  /** The program's name comes first. */
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Each writes all of `bytes`, which it must copy to keep. It returns false once the stream is closed. */
  readonly stdout: (bytes: Uint8Array) => boolean | void;
  readonly stderr: (bytes: Uint8Array) => boolean | void;
  /** Fills the start of `buffer` and says how much; 0 is the end of the input. */
  readonly stdin: (buffer: Uint8Array) => number;
  /** Joins small writes to standard output. They are still written before any other stream is used. */
  readonly buffersOutput: boolean;
}

/** Thrown through the program's frames to end it. They catch only panics. */
export class ProgramExit {
  constructor(readonly status: number) {}
}

/** What a shell reports for a program that a closed pipe has ended. */
const CLOSED_PIPE_STATUS = 141;
const BUFFER_SIZE = 65536;
const RANDOM_CHUNK = 65536;

const ERRORS = { none: 0, badDescriptor: 8, invalid: 28 };
const [STDIN, STDOUT, STDERR] = [0, 1, 2];

export class WasiHost {
  memory = new WebAssembly.Memory({ initial: 0 });
  private readonly pending = new Uint8Array(BUFFER_SIZE);
  private pendingLength = 0;

  constructor(private readonly options: RunOptions) {}

  imports(): Record<keyof typeof WASI_FUNCTIONS, WebAssembly.ImportValue> {
    const { args, env } = this.options;
    const variables = () =>
      Object.entries(env).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
    return {
      fd_write: (fd: number, buffers: number, count: number, written: number) =>
        this.write(fd, buffers, count, written),
      fd_read: (fd: number, buffers: number, count: number, read: number) => this.read(fd, buffers, count, read),
      args_sizes_get: (count: number, bytes: number) => this.measureStrings(args, count, bytes),
      args_get: (starts: number, bytes: number) => this.copyStrings(args, starts, bytes),
      environ_sizes_get: (count: number, bytes: number) => this.measureStrings(variables(), count, bytes),
      environ_get: (starts: number, bytes: number) => this.copyStrings(variables(), starts, bytes),
      clock_time_get: (clock: number, _precision: bigint, time: number) => this.readClock(clock, time),
      random_get: (buffer: number, length: number) => this.fillRandom(this.bytesAt(buffer, length)),
      proc_exit: (status: number) => {
        throw new ProgramExit(status & 0xff);
      },
    };
  }

  /** Returns false where standard output is closed. */
  flush(): boolean {
    const bytes = this.pending.subarray(0, this.pendingLength);
    this.pendingLength = 0;
    return bytes.length === 0 || this.options.stdout(bytes) !== false;
  }

  private write(fd: number, buffers: number, count: number, written: number): number {
    if (fd !== STDOUT && fd !== STDERR) return ERRORS.badDescriptor;
    let total = 0;
    for (const bytes of this.buffersAt(buffers, count)) {
      if (!this.send(fd, bytes)) throw new ProgramExit(CLOSED_PIPE_STATUS);
      total += bytes.length;
    }
    return this.setWord(written, total);
  }

  private send(fd: number, bytes: Uint8Array): boolean {
    const { stdout, stderr, buffersOutput } = this.options;
    const isHeld = fd === STDOUT && buffersOutput && bytes.length < BUFFER_SIZE;
    if ((!isHeld || this.pendingLength + bytes.length > BUFFER_SIZE) && !this.flush()) return false;
    if (!isHeld) return (fd === STDOUT ? stdout : stderr)(bytes) !== false;
    this.pending.set(bytes, this.pendingLength);
    this.pendingLength += bytes.length;
    return true;
  }

  private read(fd: number, buffers: number, count: number, read: number): number {
    if (fd !== STDIN) return ERRORS.badDescriptor;
    if (!this.flush()) throw new ProgramExit(CLOSED_PIPE_STATUS);
    const buffer = this.buffersAt(buffers, count).find(({ length }) => length > 0);
    return this.setWord(read, buffer ? this.options.stdin(buffer) : 0);
  }

  private measureStrings(strings: readonly string[], count: number, bytes: number): number {
    this.setWord(count, strings.length);
    return this.setWord(
      bytes,
      strings.reduce((total, text) => total + terminated(text).length, 0),
    );
  }

  private copyStrings(strings: readonly string[], starts: number, bytes: number): number {
    strings.map(terminated).forEach((encoded, index) => {
      this.setWord(starts + 4 * index, bytes);
      this.bytesAt(bytes, encoded.length).set(encoded);
      bytes += encoded.length;
    });
    return ERRORS.none;
  }

  /** A program that reads the clock may be about to sleep, so what it has printed is shown first. */
  private readClock(clock: number, time: number): number {
    if (clock !== 0 && clock !== 1) return ERRORS.invalid;
    if (!this.flush()) throw new ProgramExit(CLOSED_PIPE_STATUS);
    const origin = clock === 0 ? BigInt(Math.round(performance.timeOrigin * 1e3)) * 1000n : 0n;
    new DataView(this.memory.buffer).setBigUint64(
      time >>> 0,
      origin + BigInt(Math.round(performance.now() * 1e6)),
      true,
    );
    return ERRORS.none;
  }

  private fillRandom(bytes: Uint8Array<ArrayBuffer>): number {
    for (let at = 0; at < bytes.length; at += RANDOM_CHUNK)
      crypto.getRandomValues(bytes.subarray(at, at + RANDOM_CHUNK));
    return ERRORS.none;
  }

  private buffersAt(address: number, count: number): Uint8Array[] {
    const view = new DataView(this.memory.buffer, address >>> 0, 8 * (count >>> 0));
    return Array.from({ length: count }, (_, index) =>
      this.bytesAt(view.getUint32(8 * index, true), view.getUint32(8 * index + 4, true)),
    );
  }

  private bytesAt(address: number, length: number): Uint8Array<ArrayBuffer> {
    return length === 0 ? new Uint8Array(0) : new Uint8Array(this.memory.buffer, address >>> 0, length >>> 0);
  }

  private setWord(address: number, value: number): number {
    new DataView(this.memory.buffer).setUint32(address >>> 0, value, true);
    return ERRORS.none;
  }
}

function terminated(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}
