/** Definitions of macros, and calls that stand for items. */
import { joinSpans } from '@whittle/diagnostics/internal';
import { apply, kright, seq } from 'typescript-parsec';
import type { Group } from '../../ast/index.js';
import { production, reading, token, word } from '../../engine/combinators.js';
import { isDelimited } from '../../engine/cursor.js';
import { readMacroCall, readPath } from '../paths.js';
import type { Grammar, Reader } from '../../engine/reader.js';
import { name } from '../terminals.js';
import type { ItemBuilder } from './item.js';

export const macroRulesItem: Grammar<ItemBuilder> = production(() => {
  const body = reading((input) => endItem(input, readGroup(input)));
  return apply(kright(seq(word('macro_rules'), token('!')), seq(name, body)), ([name, body]) => (common) => ({
    kind: 'macroDefinition',
    ...common,
    syntax: 'macroRules',
    name,
    body,
  }));
});

export const macroItem: Grammar<ItemBuilder> = production(() =>
  apply(kright(token('macro'), seq(name, reading(readMacroBody))), ([name, body]) => (common) => ({
    kind: 'macroDefinition',
    ...common,
    syntax: 'macro',
    name,
    body,
  })),
);

export const macroCallItem = reading((input): ItemBuilder => {
  const call = readMacroCall(input, readPath(input, 'module'));
  endItem(input, call.args);
  return (common) => ({ kind: 'macro', ...common, call });
});

function readGroup(input: Reader): Group {
  const { group } = input.at;
  if (!group || !isDelimited(input.at)) return input.unexpected('`(`', '`[`', '`{`');
  input.bump();
  return group;
}

/** Reads the semicolon that has to follow `group` unless it is in braces. */
function endItem(input: Reader, group: Group): Group {
  if (group.delimiter !== '{' && !input.eat(';')) {
    input.error(group.span, 'macros that expand to items must be delimited with braces or followed by a semicolon');
  }
  return group;
}

function readMacroBody(input: Reader): Group {
  if (input.is('{')) return readGroup(input);
  if (!input.is('(')) input.unexpected('`(`', '`{`');
  const matcher = readGroup(input);
  if (!input.is('{')) input.unexpected('`{`');
  const body = readGroup(input);
  const span = joinSpans(matcher.span, body.span);
  return {
    kind: 'group',
    delimiter: '{',
    captured: null,
    trees: [matcher, { kind: 'punct', text: '=>', span }, body],
    span,
  };
}
