/** `1 field`, `2 fields`. */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** A list of names, each in backticks. */
export function quotedListOf(names: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return listOf(
    names.map((name) => `\`${name}\``),
    conjunction,
  );
}

/** `a struct`, `an enum`. */
export function withArticle(noun: string): string {
  return `${/^(?!uni)[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** `1,048,576`. */
export function groupDigits(value: number | bigint): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}
