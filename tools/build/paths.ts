/** Where things are in the checkout. */
import { readdirSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');

export function packageFolder(name: string): string {
  return path.join(ROOT, 'packages', name);
}

export function packageNames(): string[] {
  return readdirSync(path.join(ROOT, 'packages')).sort();
}
