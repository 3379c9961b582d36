/** Reads a standard library a page at a time, since a program reaches a small part of it. */
import type { WatchedLibraryFile } from '@whittle/driver/internal';
import { fstatSync, openSync, readSync } from 'node:fs';
import { Failure } from '../errors.js';
import { describeSystemError } from './system-errors.js';

const PAGE_BITS = 13;

/** The file stays open, so a build that replaces it meanwhile does no harm. */
export function openPaged(fileName: string): WatchedLibraryFile {
  const file = orFail(fileName, () => openSync(fileName, 'r'));
  // The system supplies memory only for the pages that are written to.
  const bytes = Buffer.allocUnsafeSlow(fstatSync(file).size);
  const isLoaded = new Uint8Array((bytes.length >> PAGE_BITS) + 1);
  const load = (page: number): void => {
    const start = page << PAGE_BITS;
    const length = Math.min(1 << PAGE_BITS, bytes.length - start);
    orFail(fileName, () => readSync(file, bytes, start, length, start));
    isLoaded[page] = 1;
  };
  const beforeRead = (start: number, end: number): void => {
    const last = (Math.min(end, bytes.length) - 1) >> PAGE_BITS;
    for (let page = start >> PAGE_BITS; page <= last; page++) if (isLoaded[page] === 0) load(page);
  };
  return { fileName, bytes, beforeRead };
}

function orFail<T>(fileName: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new Failure(`couldn't read \`${fileName}\`: ${describeSystemError(error)}`);
  }
}
