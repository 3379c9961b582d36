/** Recognizes habits from other languages around a token that the grammar did not expect. */
import type { TokenTree } from '../ast/index.js';
import type { Cursor } from './cursor.js';

/**
 * Each pattern is matched against the nearby tokens with spaces between them, where `‸` stands before the unexpected
 * one and a group is just its opening delimiter. `^` matches at the start of a statement or of a list's element.
 */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(var|auto|val) ‸\w+ [=:;]|^‸mut \w+ [=:;]/, 'declare a variable with `let`, or with `let mut` if it changes'],
  [/^(def|fun|func|function) ‸\w+ \(/, 'declare a function with `fn`'],
  [/\{ (elif|elsif|elseif) ‸/, 'write `else if`'],
  [/\bnot ‸/, 'write `!` for a logical not'],
  [/‸<- /, 'to compare with a negative value, write `< -`'],
  [/‸and\b/, 'write `&&` for a logical and'],
  [/‸or\b/, 'write `||` for a logical or'],
  [/\bnew ‸[A-Z]/, 'there is no `new` operator: call an associated function, such as `Type::new()`'],
  [/^\w+ ‸\w+ [=;]/, 'declare a variable as `let name: Type = value;`'],
  [/^\w+ ‸\w+( ,|$)/, 'a name comes before its type: `name: Type`'],
  [/^let \w+ ‸,/, 'put several names in parentheses: `let (a, b) = ...`'],
  [/\? ‸\S+ :/, 'there is no conditional operator: write `if condition { a } else { b }`'],
  [/- - ‸/, 'there is no decrement operator: write `-= 1`'],
  [/‸\. \d/, 'a number starts with a digit: write `0.5`'],
  [/^use .*‸\./, 'separate the parts of a path with `::`'],
  [/\bfn \w+ \( ‸\w/, 'put `->` before the return type'],
  [/^\S+ ‸-> \S+ ,/, 'an arm of `match` is written `pattern => value`'],
  [/\w ‸-> \w/, 'use `.` for fields and methods, also through a reference'],
  [/\( ‸=> /, 'a closure is written `|a, b| a + b`'],
  [/^(if|while|for) .*‸:/, 'put the body in braces'],
  [/^# ‸\w/, 'a comment starts with `//`'],
  [/: \w+ ‸\[/, 'an array type is written `[T; N]`, and a slice `&[T]`'],
  [/: \w+ ‸\?/, 'a value that may be absent has the type `Option<T>`'],
  [/^‸do \{/, 'write `loop { ...; if !condition { break; } }`'],
];

const TOKENS_BEFORE = 12;
const TOKENS_AFTER = 6;

export function findHint(at: Cursor): string | null {
  const before = at.treesBefore(TOKENS_BEFORE).map(spell);
  const after = at.treesAhead(TOKENS_AFTER).map(spell);
  const start = before.findLastIndex((text) => text === ';' || text === ',') + 1;
  const nearby = [...before.slice(start), `‸${after.join(' ')}`].join(' ');
  // A statement may also start after a block.
  const candidates = [nearby, nearby.replace(/^[^‸]*\{ /, '')];
  return HINTS.find(([pattern]) => candidates.some((text) => pattern.test(text)))?.[1] ?? null;
}

function spell(tree: TokenTree): string {
  return tree.kind === 'group' ? tree.delimiter : tree.kind === 'literal' ? '0' : tree.text;
}
