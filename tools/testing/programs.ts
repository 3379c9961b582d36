/** Declares a test for each Rust program in a folder, or in a page of Markdown. */
import { expect, test } from '@jest/globals';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { faultsOf } from './marks.js';

export function testPrograms(folder: string, { recursive = true } = {}): void {
  const isProgram = (name: string) =>
    recursive ? !name.split(path.sep).includes('libraries') : !name.includes(path.sep);
  for (const name of filesUnder(folder, '.rs').filter(isProgram)) {
    const file = path.join(folder, name);
    const readLibrary = (library: string) => readFileSync(path.join(path.dirname(file), 'libraries', library), 'utf8');
    test(name, () => expectToHold(readFileSync(file, 'utf8'), readLibrary));
  }
}

/** A `rust` block is a whole program if it has a `main` or a mark; any other is a fragment, and is not run. */
export function testRustBlocks(title: string, markdown: string): void {
  codeBlocks(markdown, 'rust').forEach((source, index) => {
    if (/\bfn main\b|\/\/~/.test(source)) test(`${title}, example ${index + 1}`, () => expectToHold(source));
  });
}

function expectToHold(source: string, readLibrary?: (fileName: string) => string): void {
  expect(faultsOf(source, readLibrary).join('\n')).toBe('');
}

export function codeBlocks(markdown: string, language: string): string[] {
  return [...markdown.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, 'gm'))].map((match) => match[1]);
}

export function filesUnder(folder: string, extension: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .sort();
}
