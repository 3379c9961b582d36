/** The colours of rendered diagnostics. */

export type Style = 'error' | 'warning' | 'note' | 'help' | 'gutter' | 'strong';

export type Paint = (style: Style, text: string) => string;

const ANSI_CODES: Readonly<Record<Style, string>> = {
  error: '1;91',
  warning: '1;33',
  note: '1;92',
  help: '1;96',
  gutter: '1;94',
  strong: '1',
};

export const paintPlain: Paint = (_style, text) => text;

export const paintAnsi: Paint = (style, text) => (text ? `\x1b[${ANSI_CODES[style]}m${text}\x1b[0m` : '');
