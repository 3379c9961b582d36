/** The standard streams, by their descriptors: that works in a worker too, and nothing is left to flush at exit. */
import { fstatSync, readSync, writeSync } from 'node:fs';
import { Failure } from '../errors.js';
import { describeSystemError, systemErrorCode } from './system-errors.js';

const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** Returns false where the reader has gone. */
export function write(fd: number, data: string | Uint8Array): boolean {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(fd, bytes, done));
    return true;
  } catch (error) {
    if (systemErrorCode(error) === 'EPIPE' || fd === STDERR) return false;
    throw new Failure(`couldn't write to standard output: ${describeSystemError(error)}`);
  }
}

/** Returns 0 at the end of the input. */
export function readStdin(buffer: Uint8Array): number {
  try {
    return whenReady(() => readSync(STDIN, buffer));
  } catch (error) {
    if (['EOF', 'EBADF'].includes(systemErrorCode(error))) return 0;
    throw new Failure(`couldn't read standard input: ${describeSystemError(error)}`);
  }
}

export function readAllStdin(): Uint8Array {
  const chunks = [];
  for (let count = 1; count > 0;) {
    const chunk = new Uint8Array(65536);
    count = readStdin(chunk);
    chunks.push(chunk.subarray(0, count));
  }
  return Buffer.concat(chunks);
}

/** `node:tty` is slow to load, and a terminal is always a character device, so most runs never ask it. */
export function isTerminal(fd: number): boolean {
  try {
    return fstatSync(fd).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(fd);
  } catch {
    return false;
  }
}

/** A descriptor that another process set to not block fails with EAGAIN until it is ready. */
function whenReady(operation: () => number): number {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      if (systemErrorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
