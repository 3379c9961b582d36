/** Makes small changes to Rust text. Most keep it parsing, so that they reach the later stages. */
import type { Random } from './random.js';

const TOKEN = /\s+|\/\/.*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|'?\w+|::|->|=>|\.\.=?|[^]/gu;

const WORDS =
  '_ self Self Super super crate u8 i128 usize f32 bool char str String Vec Box Option Some None Sized Copy Drop Fn Send main'.split(
    ' ',
  );
const NUMBERS = '0 1 2 -1 255 256 4294967295 1e999 0.5 340282366920938463463374607431768211455'.split(' ');
const OPERATORS = '+ - * / % & | ^ < > = ! , ; : . .. ..= == && || << += ?'.split(' ');
const PREFIXES =
  "&|&mut |&'static |*|*const |!|-|?|mut |ref |dyn |impl |const |default |unsafe |pub |move |return |break |for<'a> |#[inline] |#[cfg(any())] |$".split(
    '|',
  );
const SUFFIXES =
  "()|(0)|?|[0]|[..]|.0|.clone()|<T>|<'a>|<_>|::<u8>|::<1>|::Item| as u8| as _| + Send| {}|!()| @ _|..".split('|');
const WRAPPERS = [
  '(@)',
  '(@,)',
  '[@]',
  '[@; 2]',
  '{ @ }',
  '|| @',
  'const { @ }',
  'loop { @ }',
  'Box<@>',
  'Some(@)',
  'fn(@)',
  '<@>',
  '(@, @)',
];
const DEBRIS = [...'"\'\\#{}()[]\0\r`\u201c\u00a0\u{1f980}\u0301', '/*', 'r#', 'r#"', "b'", '\\u{', '0x', '1e'];

/** `donor` is another program, which lends words, lines and items. */
export function mutateSource(random: Random, source: string, donor: string): string {
  const tokens = source.match(TOKEN) ?? [];
  const find = (pattern: RegExp, among: readonly string[] = tokens) =>
    random.pick(among.flatMap((token, index) => (pattern.test(token) ? [index] : []))) ?? 0;
  const replace = (start: number, end: number, text: string) =>
    [...tokens.slice(0, start), text, ...tokens.slice(end)].join('');
  const change = (pattern: RegExp, replacement: (old: string) => string) => {
    const at = find(pattern);
    return replace(at, at + 1, replacement(tokens[at] ?? ''));
  };
  const changeGroup = (replacement: (old: string) => string) => {
    const at = find(/^[([{]$/);
    const end = endOfGroup(tokens, at);
    return replace(at, end, replacement(tokens.slice(at, end).join('')));
  };
  const someGroup = (opener: string) => {
    const at = find(new RegExp(`^\\${opener}$`));
    return tokens.slice(at, endOfGroup(tokens, at)).join('');
  };
  const sameClass = (old: string) =>
    tokens[find(/^[A-Z]/.test(old) ? /^[A-Z]/ : old.startsWith("'") ? /^'\w+$/ : /^[a-z_]/)];
  const lines = source.split('\n');
  const line = random.below(lines.length);
  return random.pick([
    () => change(/^'?[A-Za-z_]\w*$/, sameClass),
    () => change(/^[A-Z]/, sameClass),
    () => change(/^[A-Za-z_]/, () => random.pick(WORDS)),
    () => change(/^\d/, () => random.pick(NUMBERS)),
    () => change(/^[-+*/%&|<>=!,;:.]$/, () => random.pick(OPERATORS)),
    () => change(/^\w/, (old) => random.pick(PREFIXES) + old),
    () => change(/^\w|^\)/, (old) => old + random.pick(SUFFIXES)),
    () => change(/^\w/, (old) => random.pick(WRAPPERS).replaceAll('@', old)),
    () => change(/\S/, () => ''),
    () => change(/\S/, (old) => old + random.pick(DEBRIS)),
    () => changeGroup((old) => old.charAt(0) + old.slice(-1)),
    () => changeGroup((old) => someGroup(/^[([{]/.test(old) ? old[0] : '(')),
    () => changeGroup((old) => random.pick(WRAPPERS).replaceAll('@', () => old)),
    () =>
      source.replace(
        random.pick(source.match(/<[^<>\n]*>/g) ?? ['']),
        random.pick(['', ...(donor.match(/<[^<>\n]*>/g) ?? [])]),
      ),
    () => lines.toSpliced(line, 1).join('\n'),
    () => lines.toSpliced(line, 0, random.pick(lines)).join('\n'),
    () => lines.toSpliced(line, 0, random.pick(donor.split('\n'))).join('\n'),
    () => `${source}\n${random.pick(random.pick([source, donor]).split('\n\n'))}`,
  ])();
}

/** Drops runs of paragraphs, lines and statements for as long as the text still `fails`. */
export function shrinkSource(source: string, fails: (candidate: string) => boolean): string {
  for (const pattern of [/[^]*?(?:\n\n|$)/g, /.*\n?/g, /[^;{}]*[;{}]?/g]) {
    const pieces: string[] = source.match(pattern) ?? [];
    for (const size of [8, 3, 1]) {
      for (let at = pieces.length - size; at >= 0; at--) {
        if (at + size <= pieces.length && fails(pieces.toSpliced(at, size).join(''))) pieces.splice(at, size);
      }
    }
    source = pieces.join('');
  }
  return source;
}

function endOfGroup(tokens: readonly string[], start: number): number {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    depth += /^[([{]$/.test(tokens[at]) ? 1 : /^[)\]}]$/.test(tokens[at]) ? -1 : 0;
    if (depth <= 0) return at + 1;
  }
  return tokens.length;
}
