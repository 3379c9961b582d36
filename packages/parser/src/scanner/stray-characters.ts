/** Explains characters that start no token, most of which come from text pasted out of a page. */
import { matchEnd } from './characters.js';
import type { SourceReader } from './source-reader.js';
import type { Lexeme } from './tape.js';

/** Characters, what they are called, and the ASCII that they are mistaken for. */
const LOOKALIKES: readonly (readonly [string, string, string])[] = [
  ['\u00a0\u202f', 'a no-break space', ' '],
  ['\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u205f\u3000', 'a typographic space', ' '],
  ['\u200b\u2060\ufeff', 'an invisible character', ''],
  ['\u201c\u201d\u201e\u201f', 'a curly double quote', '"'],
  ['\u2018\u2019\u201a\u201b', 'a curly single quote', "'"],
  ['\u2010\u2011\u2012\u2013\u2014\u2015', 'a typographic dash', '-'],
  ['\u2212', 'a minus sign', '-'],
  ['\u037e', 'a Greek question mark', ';'],
  ['\u00d7\u2217', 'a multiplication sign', '*'],
  ['\u00f7\u2044\u2215', 'a division sign', '/'],
  ['\u2026', 'an ellipsis', '..'],
  ['\u2192', 'an arrow', '->'],
  ['\u21d2', 'a double arrow', '=>'],
  ['\u2260', 'a not-equal sign', '!='],
  ['\u2264', 'a less-or-equal sign', '<='],
  ['\u2265', 'a greater-or-equal sign', '>='],
  ['\u2a75', 'a double equals sign', '=='],
  ['\u3001', 'an ideographic comma', ','],
  ['\u3002', 'an ideographic full stop', '.'],
];

/** Reports the text here, and returns the token that was probably meant, if any. */
export function recoverFromStrayCharacter(source: SourceReader): Lexeme | null {
  const { text, at } = source;
  const nameEnd = matchEnd(/(?:\p{XID_Continue}|\u200d|(?![\0-\x7f])\p{Emoji})+/uy, text, at);
  if (/(?![\0-\x7f])\p{Emoji}/u.test(text.slice(at, nameEnd))) {
    source.error(at, nameEnd, `identifiers cannot contain emoji: \`${text.slice(at, nameEnd)}\``);
    return source.take('ident', nameEnd);
  }
  if (text.startsWith('```', at)) {
    source.at = matchEnd(/`+[\w,]*/y, text, at);
    source.error(at, source.at, 'unknown start of token: `').help('this is a Markdown code fence: delete the line');
    return null;
  }
  const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
  let end = at;
  while (text.startsWith(character, end)) end += character.length;
  const lookalike = findLookalike(character);
  const isQuote = lookalike?.ascii === '"' || lookalike?.ascii === "'";
  if (isQuote) end = Math.max(end, matchEnd(/.[^\n\u2018-\u201f]*[\u2018-\u201f]/uy, text, at));
  const report = source.error(at, end, `unknown start of token: ${spell(character)}`);
  if (character === '\0') report.help('the file may be UTF-16 with no byte-order mark: save it as UTF-8');
  if (!lookalike) {
    // Without knowing what was meant, further syntax errors would only be guesses.
    source.isHopeless = true;
    source.at = character === '\0' ? text.length : end;
    return null;
  }
  const { name, ascii } = lookalike;
  const quoted = isQuote && end > at + 1 ? ascii + text.slice(at + 1, end - 1) + ascii : null;
  const fix = ascii === '' ? 'delete it' : ascii === ' ' ? 'write an ordinary space' : `write \`${ascii}\``;
  report.suggest(`this is ${name} (${spell(character)}): ${fix}`, source.span(at, end), quoted ?? ascii);
  if (quoted) return source.take('literal', end, quoted);
  if (ascii.trim() !== '' && !isQuote) return source.take('punct', end, ascii);
  source.isHopeless ||= isQuote;
  source.at = end;
  return null;
}

function findLookalike(character: string): { readonly name: string; readonly ascii: string } | null {
  const known = LOOKALIKES.find(([characters]) => characters.includes(character));
  if (known) return { name: known[1], ascii: known[2] };
  const isFullWidth = character >= '\uff01' && character <= '\uff5e';
  return isFullWidth ? { name: 'a full-width character', ascii: character.normalize('NFKC') } : null;
}

function spell(character: string): string {
  return /[!-~]/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}
