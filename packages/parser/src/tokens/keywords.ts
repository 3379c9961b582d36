/** The words that cannot be names, by the edition that reserves them. */
import type { Edition } from '@whittle/diagnostics/internal';

const RESERVED = 'abstract become box do final macro override priv typeof unsized virtual yield try gen';

const IN_ALL_EDITIONS =
  '_ as break const continue crate else enum extern false fn for if impl in let loop match mod move mut pub ref ' +
  'return self Self static struct super trait true type unsafe use where while';

const SINCE: Readonly<Record<string, Edition>> = {
  async: '2018',
  await: '2018',
  dyn: '2018',
  try: '2018',
  gen: '2024',
};

export interface Keyword {
  readonly text: string;
  readonly since: Edition;
  /** Kept for the future, with no meaning in stable Rust. */
  readonly isReserved: boolean;
}

export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(
  `${IN_ALL_EDITIONS} async await dyn ${RESERVED}`
    .split(' ')
    .map((text) => [text, { text, since: SINCE[text] ?? '2015', isReserved: ` ${RESERVED} `.includes(` ${text} `) }]),
);

/** Whether `name` is a keyword that can stand in a path. These, and `_`, have no raw form. */
export function isPathKeyword(name: string): boolean {
  return name === 'self' || name === 'Self' || name === 'super' || name === 'crate';
}
