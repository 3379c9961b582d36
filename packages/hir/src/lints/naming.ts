/** The lints `non_camel_case_types`, `non_snake_case` and `non_upper_case_globals`. */
import type { Diagnostics, Span } from '@whittle/diagnostics/internal';
import { describeDefKind, hasAttribute, type Definition } from '@whittle/expand/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Crate } from '../schema/crate.js';
import { visitPattern, walkNode, walkPattern, type Visitor } from '../visit.js';

interface Style {
  readonly lint: string;
  readonly description: string;
  readonly fits: (name: string) => boolean;
  readonly convert: (words: readonly string[]) => string;
}

const CAMEL: Style = {
  lint: 'non_camel_case_types',
  description: 'an upper camel case',
  fits: (name) => !/^\p{Ll}|__|[\p{Lu}\p{Ll}]_|_[\p{Lu}\p{Ll}]/u.test(name),
  convert: (words) => words.map((word) => word[0].toUpperCase() + word.slice(1).toLowerCase()).join(''),
};

const SNAKE: Style = {
  lint: 'non_snake_case',
  description: 'a snake case',
  fits: (name) => !/\p{Lu}|__/u.test(name),
  convert: (words) => words.join('_').toLowerCase(),
};

const UPPER: Style = {
  lint: 'non_upper_case_globals',
  description: 'an upper case',
  fits: (name) => !/\p{Ll}/u.test(name),
  convert: (words) => words.join('_').toUpperCase(),
};

export function lintNames(crate: Crate, diagnostics: Diagnostics): void {
  // What a trait or a foreign library has named is not the author's to rename.
  const exempt = new Set<DefId>();
  for (const node of crate.nodes) {
    if (node.kind === 'impl' && node.trait) for (const item of node.items) exempt.add(item);
    if ((node.kind === 'fn' || node.kind === 'static') && node.isForeign) exempt.add(node.def);
  }
  for (const definition of crate.definitions) {
    const style = exempt.has(definition.id) ? null : styleOf(definition);
    if (style) checkName(diagnostics, style, nounFor(definition), definition.name, definition.nameSpan);
  }
  const visitor: Visitor = {
    pattern: (pattern) => {
      if (pattern.kind === 'binding' && pattern.binding === pattern.id)
        checkName(diagnostics, SNAKE, 'variable', pattern.name.name, pattern.name.span);
      if (pattern.kind !== 'struct') return walkPattern(visitor, pattern);
      for (const field of pattern.fields) if (!field.isShorthand) visitPattern(visitor, field.pattern);
    },
    type: () => {},
  };
  for (const node of crate.nodes) walkNode(visitor, node);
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

function checkName(diagnostics: Diagnostics, style: Style, noun: string, name: string, span: Span): void {
  const [, prefix, core, suffix] = /^('?_*)(.*?)(_*)$/su.exec(name) ?? ['', '', name, ''];
  if (style.fits(core)) return;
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
