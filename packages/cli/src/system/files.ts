/** Reads files, and writes them so that a failure or a kill leaves the earlier contents whole. */
import { LIMITS } from '@whittle/diagnostics/internal';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { Failure } from '../errors.js';
import { describeSystemError, systemErrorCode } from './system-errors.js';

/** Null where there is no such file. For any other fault it throws an `Error` that gives the cause alone. */
function readIfThere(file: string, limit: number): Uint8Array | null {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return null;
    return stats.isFile() && stats.size <= limit ? fs.readFileSync(file) : readAtMost(file, limit + 1);
  } catch (error) {
    if (systemErrorCode(error) === 'ENOTDIR') return null;
    throw new Error(describeSystemError(error), { cause: error });
  }
}

/** Stops just past the size limit, so that `/dev/zero` is refused like any huge file. */
export function readSourceIfThere(file: string): Uint8Array | null {
  return readIfThere(file, LIMITS.fileSize.value);
}

export function readOrFail(file: string): Uint8Array {
  return readOptional(file) ?? failToRead(file, 'there is no such file');
}

/** As `readIfThere`, with a `Failure` that names the file. */
export function readOptional(file: string): Uint8Array | null {
  try {
    return readIfThere(file, LARGEST_ARTIFACT);
  } catch (error) {
    return failToRead(file, describeSystemError(error));
  }
}

export function kindOf(file: string): 'file' | 'folder' | null {
  try {
    return fs.statSync(file).isDirectory() ? 'folder' : 'file';
  } catch {
    return null;
  }
}

export function namesIn(folder: string): string[] {
  return kindOf(folder) === 'folder' ? fs.readdirSync(folder).sort() : [];
}

export function writeAtomically(file: string, data: string | Uint8Array): void {
  let temporary = null;
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    // Renaming over a device or a pipe would replace it.
    if (stats && !stats.isFile()) return fs.writeFileSync(file, data);
    const target = stats ? fs.realpathSync(file) : file;
    temporary = path.join(path.dirname(target), `.${path.basename(target)}.${process.pid}.tmp`);
    fs.writeFileSync(temporary, data);
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary && kindOf(temporary)) fs.rmSync(temporary);
    throw new Failure(`couldn't write \`${file}\`: ${describeSystemError(error)}`);
  }
}

export function makeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new Failure(`couldn't create \`${folder}\`: ${describeSystemError(error)}`);
  }
}

/** A path as the compiler and its artifacts spell it. */
export function withSlashes(file: string): string {
  return path.normalize(file).split(path.sep).join('/');
}

/** About the longest string that V8 can hold. */
const LARGEST_ARTIFACT = 500 * 1024 * 1024;

function readAtMost(file: string, limit: number): Uint8Array {
  const fd = fs.openSync(file, 'r');
  try {
    const buffer = Buffer.allocUnsafe(limit);
    let length = 0;
    for (let count = 1; count > 0 && length < limit; length += count)
      count = fs.readSync(fd, buffer, length, limit - length, null);
    return buffer.subarray(0, length);
  } finally {
    fs.closeSync(fd);
  }
}

function failToRead(file: string, cause: string): never {
  throw new Failure(`couldn't read \`${file}\`: ${cause}`);
}
