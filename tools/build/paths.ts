/** Where things are in the checkout. */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly dependencies?: Readonly<Record<string, string>>;
}

export function packageFolder(name: string): string {
  return path.join(ROOT, 'packages', name);
}

export function packageNames(): string[] {
  return readdirSync(path.join(ROOT, 'packages')).sort();
}

export function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as Manifest;
}
