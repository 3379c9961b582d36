/** The JSON Schema of each format, generated from its valibot schema. */
import { toJsonSchema } from '@valibot/to-json-schema';
import { graphFormat } from '@whittle/coherence/internal';
import * as hir from '@whittle/hir/internal';
import { libraryFormat } from '@whittle/metadata/internal';
import { crateAstFormat, fileAstFormat } from '@whittle/parser/internal';
import { instanceListFormat } from '@whittle/trans/internal';
import { CrateOptions, span, type Format } from '@whittle/wire/internal';
import * as v from 'valibot';
import * as atoms from '../../packages/parser/src/ast/atoms.js';
import * as expressions from '../../packages/parser/src/ast/expressions.js';
import * as items from '../../packages/parser/src/ast/items.js';
import * as paths from '../../packages/parser/src/ast/paths.js';
import * as patterns from '../../packages/parser/src/ast/patterns.js';
import * as tokens from '../../packages/parser/src/ast/tokens.js';
import * as types from '../../packages/parser/src/ast/types.js';

export const FORMATS: readonly Pick<Format<unknown>, 'name' | 'version' | 'schema'>[] = [
  fileAstFormat,
  crateAstFormat,
  hir.hirFormat,
  graphFormat,
  libraryFormat,
  instanceListFormat,
];

const AST_PARTS = [atoms, tokens, paths, types, patterns, expressions, items];

const NAMED_PARTS: Partial<Record<string, readonly object[]>> = {
  'whittle-file-ast': AST_PARTS,
  'whittle-ast': AST_PARTS,
  'whittle-hir': [{ Group: tokens.Group }, hir],
};

export function schemaFileOf({ name, version }: (typeof FORMATS)[number]): string {
  return `docs/schemas/${name}.v${version}.json`;
}

export function jsonSchemaOf({ name, version, schema }: (typeof FORMATS)[number]): string {
  const envelope = v.object({
    format: v.literal(name),
    version: v.literal(version),
    producer: v.string(),
    data: schema,
  });
  // Parts that occur often get a name, so that they are written once.
  const named = [{ Span: span, CrateOptions }, ...(NAMED_PARTS[name] ?? [])].flatMap((module) =>
    Object.entries(module),
  );
  const shared = Object.fromEntries(
    named.filter(([, part]) => Object(part).kind === 'schema').sort(([a], [b]) => (a < b ? -1 : 1)),
  );
  const generated = toJsonSchema(envelope, {
    definitions: shared as Record<string, v.GenericSchema>,
    errorMode: 'throw',
  });
  return `${JSON.stringify({ title: `${name}, version ${version}`, ...renumbered(generated) }, null, 1)}\n`;
}

/** The converter numbers recursive parts from a counter that all its calls share. */
function renumbered(schema: object): object {
  const text = JSON.stringify(schema);
  const numbers = [...new Set([...text.matchAll(/"#\/\$defs\/(\d+)"/g)].map((match) => match[1]))];
  const nameOf = (number: string) => `Part${numbers.indexOf(number) + 1}`;
  const { $defs = {}, ...rest } = JSON.parse(text.replace(/(?<="#\/\$defs\/)\d+(?=")/g, nameOf)) as { $defs?: object };
  const parts = Object.entries($defs).map(([key, part]) => [/^\d+$/.test(key) ? nameOf(key) : key, part]);
  return { ...rest, $defs: Object.fromEntries(parts) };
}
