/** The JSON Schema of each format, generated from its valibot schema. */
import { toJsonSchema } from '@valibot/to-json-schema';
import { graphFormat } from '@whittle/coherence/internal';
import * as hir from '@whittle/hir/internal';
import { libraryFormat } from '@whittle/metadata/internal';
import { crateAstFormat, fileAstFormat, Group } from '@whittle/parser/internal';
import { instanceListFormat } from '@whittle/trans/internal';
import { CrateOptions, span, type Format } from '@whittle/wire/internal';
import * as v from 'valibot';

export const FORMATS: readonly Pick<Format<unknown>, 'name' | 'version' | 'schema'>[] = [
  fileAstFormat,
  crateAstFormat,
  hir.hirFormat,
  graphFormat,
  libraryFormat,
  instanceListFormat,
];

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
  const shared = { Span: span, CrateOptions, ...(/ast|hir/.test(name) && { Group }) };
  const generated = toJsonSchema(envelope, { definitions: shared, errorMode: 'throw' });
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
