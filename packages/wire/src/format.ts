/** Versioned formats: the envelope around their data, and the migrations that bring old data up to date. */
import { decodeText, describePasted } from '@whittle/diagnostics/internal';
import * as v from 'valibot';
import { ArtifactError } from './artifact-error.js';
import type { Schema } from './schema.js';

export const WHITTLE_VERSION = '0.1.0';

export const PRODUCER = `whittle ${WHITTLE_VERSION}`;

/** The first bytes of a library, the one format that is not JSON. */
export const LIBRARY_MAGIC = '\0wlib\r\n\x1a';

const FORMAT_DESCRIPTIONS = {
  'whittle-ast': "a crate's AST",
  'whittle-file-ast': "one file's AST",
  'whittle-hir': 'HIR',
  'whittle-graph': 'a specialization graph',
  'whittle-library': 'a library',
  'whittle-instances': 'an instance list',
} as const;

export type FormatName = keyof typeof FORMAT_DESCRIPTIONS;

export interface Envelope {
  readonly format: string;
  readonly version: number;
  readonly producer: string;
  readonly data: unknown;
}

export interface FormatDefinition<T> {
  readonly name: FormatName;
  readonly schema: Schema<T>;
  /** `migrations[n - 1]` turns data of version `n` into the next, so the current version is their number plus one. */
  readonly migrations?: readonly ((data: unknown) => unknown)[];
  /** Describes the first id in `data` that refers to nothing, if there is one. */
  readonly findDanglingId?: (data: T) => string | null;
}

export interface Format<T> {
  readonly name: FormatName;
  readonly version: number;
  readonly schema: Schema<T>;
  /** The same data always gives the same text. */
  encode(data: T): string;
  /** Throws an `ArtifactError` that names `fileName`. */
  decode(source: string | Uint8Array, fileName?: string): T;
  /** Checks, migrates and validates an envelope that is already parsed. */
  open(envelope: Envelope, fileName: string): T;
}

export function defineFormat<T>(definition: FormatDefinition<T>): Format<T> {
  const { name, schema, migrations = [] } = definition;
  const version = migrations.length + 1;
  return {
    name,
    version,
    schema,
    encode: (data) => `${JSON.stringify({ format: name, version, producer: PRODUCER, data })}\n`,
    decode: (source, fileName = '<input>') => open(definition, parseEnvelope(source, fileName, name), fileName),
    open: (envelope, fileName) => open(definition, envelope, fileName),
  };
}

/** The last one of a truncated file has no end. */
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?/g;

/** Parses a JSON artifact as far as its envelope; `expected` only improves the message. */
export function parseEnvelope(source: string | Uint8Array, fileName: string, expected?: FormatName): Envelope {
  const wanted = expected ? FORMAT_DESCRIPTIONS[expected] : 'a JSON artifact';
  if (typeof source !== 'string' && isLibrary(source)) {
    throw new ArtifactError('wrongFormat', fileName, `it holds a library, not ${wanted}`);
  }
  const text = (typeof source === 'string' ? source : textOf(source, fileName)).trim();
  if (text === '') throw new ArtifactError('malformed', fileName, 'it is empty');
  if (!/^(\{|```)/.test(text))
    throw new ArtifactError('wrongFormat', fileName, `it is not JSON, so it is not ${wanted}`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    const pasted = describePasted(text.replace(JSON_STRING, ''));
    throw new ArtifactError(
      'malformed',
      fileName,
      pasted ? `its JSON has ${pasted}` : 'its JSON is malformed or truncated',
    );
  }
  return asEnvelope(json, fileName);
}

export function asEnvelope(value: unknown, fileName: string): Envelope {
  const { format, version, producer, data } = Object(value) as Partial<Record<keyof Envelope, unknown>>;
  if (typeof format !== 'string' || typeof version !== 'number' || typeof producer !== 'string') {
    throw new ArtifactError(
      'wrongFormat',
      fileName,
      'it has no `format`, `version` and `producer`, so it is not a Whittle artifact',
    );
  }
  return { format, version, producer, data };
}

export function isLibrary(bytes: Uint8Array): boolean {
  return [...LIBRARY_MAGIC].every((char, i) => bytes[i] === char.charCodeAt(0));
}

function textOf(bytes: Uint8Array, fileName: string): string {
  const decoded = decodeText(bytes);
  if (decoded.kind === 'text') return decoded.text;
  throw new ArtifactError('malformed', fileName, `${decoded.cause} (line ${decoded.line})`);
}

function open<T>(definition: FormatDefinition<T>, envelope: Envelope, fileName: string): T {
  const result = v.safeParse(definition.schema, migrate(definition, envelope, fileName), { abortEarly: true });
  if (!result.success) throw new ArtifactError('malformed', fileName, describeIssue(result.issues[0]));
  const dangling = definition.findDanglingId?.(result.output);
  if (dangling) throw new ArtifactError('danglingId', fileName, `it has a dangling id: ${dangling}`);
  return result.output;
}

function migrate<T>({ name, migrations = [] }: FormatDefinition<T>, envelope: Envelope, fileName: string): unknown {
  const { format, version, producer } = envelope;
  if (format !== name) {
    const found = Object.hasOwn(FORMAT_DESCRIPTIONS, format)
      ? FORMAT_DESCRIPTIONS[format as FormatName]
      : `the unknown format \`${format}\``;
    throw new ArtifactError('wrongFormat', fileName, `it holds ${found}, not ${FORMAT_DESCRIPTIONS[name]}`);
  }
  if (!Number.isInteger(version) || version < 1) {
    throw new ArtifactError('malformed', fileName, `${version} is not a version`);
  }
  if (version > migrations.length + 1) {
    const cause = `it has the newer version ${version} of its format, written by ${producer}; ${PRODUCER} reads up to version ${migrations.length + 1}`;
    throw new ArtifactError('newerVersion', fileName, cause);
  }
  try {
    return migrations.slice(version - 1).reduce((data, step) => step(data), envelope.data);
  } catch {
    throw new ArtifactError('malformed', fileName, `it is not valid data of version ${version}`);
  }
}

function describeIssue(issue: v.BaseIssue<unknown>): string {
  const steps = ['data', ...(issue.path ?? []).map((step) => String(step.key))];
  const path = steps.length > 12 ? [...steps.slice(0, 4), '…', ...steps.slice(-6)] : steps;
  const expected = issue.expected && issue.expected.length < 80 ? `expected ${issue.expected}, ` : '';
  const problem = issue.received === 'undefined' ? 'it is missing' : `${expected}found ${issue.received.slice(0, 80)}`;
  return `it is malformed at \`${path.join('.')}\`: ${problem}`;
}
