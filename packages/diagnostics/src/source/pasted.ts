/** What a web page or a word processor leaves in text that is pasted from it. */

const PASTED: readonly (readonly [RegExp, string])[] = [
  [/[\u2018\u2019\u201c\u201d]/, 'curly quotes; write straight ones: `"`'],
  [/\u00a0/, 'a no-break space (U+00A0); write an ordinary space'],
  [/^[ \t]*```/m, 'a Markdown code fence; remove it'],
];

/** Says what `text` has, and what to write instead. */
export function describePasted(text: string): string | null {
  return PASTED.find(([pattern]) => pattern.test(text))?.[1] ?? null;
}
