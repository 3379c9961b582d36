/** The lints `non_camel_case_types`, `non_snake_case` and `non_upper_case_globals`. */
import type { Diagnostics, Span } from '@whittle/diagnostics/internal';
import { describeDefKind, hasAttribute, type Definition } from '@whittle/expand/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Crate } from '../schema/crate.js';
import type { Ident } from '../schema/types.js';

interface Style {
  readonly lint: string;
  readonly description: string;
  /** Matches most of the names that fit, and quickly. */
  readonly usual: RegExp;
  readonly fits: (name: string) => boolean;
  readonly convert: (words: readonly string[]) => string;
}

const CAMEL: Style = {
  lint: 'non_camel_case_types',
  description: 'an upper camel case',
  usual: /^[A-Z][A-Za-z\d]*$/,
  fits: (name) => !/^\p{Ll}|__|[\p{Lu}\p{Ll}]_|_[\p{Lu}\p{Ll}]/u.test(name),
  convert: (words) => words.map((word) => word[0].toUpperCase() + word.slice(1).toLowerCase()).join(''),
};

const SNAKE: Style = {
  lint: 'non_snake_case',
  description: 'a snake case',
  usual: /^'?_*(?:[a-z\d]_?)*$/,
  fits: (name) => !/\p{Lu}|__/u.test(name),
  convert: (words) => words.join('_').toLowerCase(),
};

const UPPER: Style = {
  lint: 'non_upper_case_globals',
  description: 'an upper case',
  usual: /^[A-Z\d_]*$/,
  fits: (name) => !/\p{Ll}/u.test(name),
  convert: (words) => words.join('_').toUpperCase(),
};

/** `variables` are those that lowering found not to fit. */
export function lintNames(crate: Crate, variables: readonly Ident[], diagnostics: Diagnostics): void {
  let exempt: ReadonlySet<DefId> | null = null;
  for (const definition of crate.definitions) {
    const style = styleOf(definition);
    if (!style || fits(style, definition.name) || (exempt ??= namedByOthers(crate)).has(definition.id)) continue;
    reportName(diagnostics, style, nounFor(definition), definition.name, definition.nameSpan);
  }
  for (const { name, span } of variables) reportName(diagnostics, SNAKE, 'variable', name, span);
}

export function isSnakeCase(name: string): boolean {
  return fits(SNAKE, name);
}

/** What a trait or a foreign library has named is not the author's to rename. */
function namedByOthers({ nodes }: Crate): Set<DefId> {
  const defs = new Set<DefId>();
  for (const node of nodes) {
    if (node.kind === 'impl' && node.trait) for (const item of node.items) defs.add(item);
    if ((node.kind === 'fn' || node.kind === 'static') && node.isForeign) defs.add(node.def);
  }
  return defs;
}

function styleOf(definition: Definition): Style | null {
  if (definition.parent === null || definition.attributes.repr?.c || hasAttribute(definition, 'no_mangle')) return null;
  switch (definition.kind) {
    case 'struct':
    case 'enum':
    case 'union':
    case 'variant':
    case 'trait':
    case 'typeAlias':
    case 'assocType':
    case 'typeParam':
      return definition.name.includes(' ') ? null : CAMEL;
    case 'fn':
    case 'assocFn':
    case 'mod':
    case 'field':
    case 'lifetimeParam':
      return definition.members.length > 0 ? null : SNAKE;
    case 'const':
    case 'static':
    case 'assocConst':
    case 'constParam':
      return UPPER;
    default:
      return null;
  }
}

function nounFor({ kind }: Definition): string {
  if (kind === 'struct' || kind === 'enum' || kind === 'union' || kind === 'typeAlias') return 'type';
  const nouns: Partial<Record<typeof kind, string>> = {
    assocFn: 'method',
    field: 'structure field',
    static: 'static variable',
    lifetimeParam: 'lifetime',
  };
  return nouns[kind] ?? describeDefKind(kind);
}

function fits(style: Style, name: string): boolean {
  return style.usual.test(name) || style.fits(partsOf(name).core);
}

/** Underscores at either end of a name are free. */
function partsOf(name: string): { readonly prefix: string; readonly core: string; readonly suffix: string } {
  const [, prefix, core, suffix] = /^('?_*)(.*?)(_*)$/su.exec(name) ?? ['', '', name, ''];
  return { prefix, core, suffix };
}

function reportName(diagnostics: Diagnostics, style: Style, noun: string, name: string, span: Span): void {
  const { prefix, core, suffix } = partsOf(name);
  const { sourceMap } = diagnostics;
  if (!sourceMap.isLocal(span) || sourceMap.hygiene.expansionOf(span)?.kind === 'derive') return;
  const words = core.split(/_+|(?<=[\p{Ll}\d])(?=\p{Lu})/u).filter((word) => word !== '');
  diagnostics
    .lint(style.lint, span, `${noun} \`${name}\` should have ${style.description} name`)
    .suggest(
      `convert the name to ${style.description.replace(/^an? /, '')}`,
      span,
      prefix + style.convert(words) + suffix,
    );
}
