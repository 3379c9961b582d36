/** Reads a `Cargo.toml`, and takes values from it with errors that name their keys. */
import { decodeText, describePasted, quotedListOf } from '@whittle/diagnostics/internal';
import { parse, TomlError } from 'smol-toml';
import { Failure } from '../errors.js';
import { readOrFail } from '../system/files.js';

export function readToml(file: string): Table {
  const decoded = decodeText(readOrFail(file));
  if (decoded.kind === 'undecodable') {
    throw new Failure(`couldn't read \`${file}\`: at line ${decoded.line}, ${decoded.cause}`, 'save the file as UTF-8');
  }
  try {
    return new Table(parse(decoded.text), file, '');
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split('\n')[0].replace(/^Invalid TOML document: /, '');
    const line = decoded.text.split('\n')[error.line - 1] ?? '';
    const pasted = describePasted(line);
    throw new Failure(
      `${file}:${error.line}:${error.column}: this is not valid TOML: ${cause}`,
      pasted && `the line has ${pasted}`,
    );
  }
}

export class Table {
  constructor(
    private readonly values: Readonly<Record<string, unknown>>,
    readonly file: string,
    private readonly prefix: string,
  ) {}

  keys(): string[] {
    return Object.keys(this.values);
  }

  has(key: string): boolean {
    return Object.hasOwn(this.values, key);
  }

  isTable(key: string): boolean {
    return this.has(key) && isTable(this.values[key]);
  }

  isText(key: string): boolean {
    return this.has(key) && typeof this.values[key] === 'string';
  }

  text(key: string): string | null {
    return this.get(key, 'a string', (value) => typeof value === 'string');
  }

  flag(key: string): boolean | null {
    return this.get(key, 'true or false', (value) => typeof value === 'boolean');
  }

  integer(key: string): number | null {
    return this.get(key, 'an integer', (value): value is number => Number.isInteger(value));
  }

  choice<const T extends string>(key: string, words: readonly T[]): T | null {
    const what = quotedListOf(words, 'or');
    return this.get(key, what, (value): value is T => words.some((word) => word === value));
  }

  texts(key: string): readonly string[] {
    return this.get(key, 'a list of strings', (value) => isListOf(value, (item) => typeof item === 'string')) ?? [];
  }

  /** An absent table reads as an empty one. */
  table(key: string): Table {
    return new Table(this.get(key, 'a table', isTable) ?? {}, this.file, `${this.prefix}${key}.`);
  }

  tables(key: string): Table[] {
    const found = this.get(key, `a list of tables, written \`[[${key}]]\``, (value) => isListOf(value, isTable)) ?? [];
    return found.map((values) => new Table(values, this.file, `${this.prefix}${key}.`));
  }

  fail(key: string, problem: string, help?: string): never {
    throw new Failure(`${this.file}: \`${this.prefix}${key}\` ${problem}`, help);
  }

  private get<T>(key: string, what: string, fits: (value: unknown) => value is T): T | null {
    if (!this.has(key)) return null;
    const value = this.values[key];
    return fits(value) ? value : this.fail(key, `must be ${what}`);
  }
}

function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

function isListOf<T>(value: unknown, fits: (item: unknown) => item is T): value is T[] {
  return Array.isArray(value) && value.every(fits);
}
