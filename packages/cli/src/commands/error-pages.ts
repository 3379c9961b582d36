/** `whittle --explain CODE`. The build copies the pages from `docs/errors`. */
import * as path from 'node:path';
import { Failure } from '../errors.js';
import { kindOf, namesIn, readOrFail } from '../system/files.js';
import { STDOUT, write } from '../system/streams.js';

export function hasErrorPage(dist: string, code: string): boolean {
  return /^\w+$/.test(code) && kindOf(pageOf(dist, code)) === 'file';
}

export function printErrorPage(dist: string, written: string): void {
  const number = /^([EW]?)(\d{1,4})$/i.exec(written);
  const code = number ? (number[1].toUpperCase() || 'E') + number[2].padStart(4, '0') : written.replaceAll('-', '_');
  if (!hasErrorPage(dist, code)) {
    const known = namesIn(path.join(dist, 'errors')).map((name) => name.replace(/\.md$/, ''));
    const others = code.startsWith('E') ? '; any other E code means what it does in rustc' : '';
    throw new Failure(`there is no explanation of \`${written}\``, `there are pages for ${known.join(', ')}${others}`);
  }
  write(STDOUT, readOrFail(pageOf(dist, code)));
}

function pageOf(dist: string, code: string): string {
  return path.join(dist, 'errors', `${code}.md`);
}
