/** Parses a format string into text and placeholders. Offsets count in the string's value. */

export type Piece = string | Placeholder;

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A use of an argument. For `{}` and `.*` the position is the next that has not been taken. */
export interface ArgumentUse extends Range {
  readonly key: number | string;
  readonly isImplicit: boolean;
}

export interface Placeholder extends Range, Options {
  readonly argument: ArgumentUse;
}

/** What follows the colon of a placeholder. */
interface Options {
  readonly fill: string | null;
  readonly align: '<' | '^' | '>' | null;
  readonly sign: '+' | '-' | null;
  readonly isAlternate: boolean;
  readonly isZeroPadded: boolean;
  readonly width: number | ArgumentUse | null;
  readonly precision: number | ArgumentUse | null;
  /** What picks the trait: the empty string, `?`, `x`, `x?`, ... */
  readonly style: string;
}

export class TemplateFault extends Error {
  constructor(
    message: string,
    readonly range: Range,
    readonly help: string | null = null,
  ) {
    super(message);
  }
}

/** Throws a `TemplateFault`. */
export function parseTemplate(text: string): readonly Piece[] {
  return new TemplateParser(text).readPieces();
}

const NO_OPTIONS: Options = {
  fill: null,
  align: null,
  sign: null,
  isAlternate: false,
  isZeroPadded: false,
  width: null,
  precision: null,
  style: '',
};

const SPACE = /\s+/y;
const LARGEST_COUNT = 0xffff;
const NAME = /(?:[_\p{XID_Start}])\p{XID_Continue}*/uy;

class TemplateParser {
  private at = 0;
  private nextPosition = 0;

  constructor(private readonly text: string) {}

  readPieces(): readonly Piece[] {
    const pieces: Piece[] = [];
    while (this.at < this.text.length) {
      const plain = this.eat(/[^{}]+/y) ?? this.eat(/\{\{|\}\}/y)?.[0];
      if (plain) pieces.push(plain);
      else if (this.text[this.at] === '{') pieces.push(this.readPlaceholder());
      else this.fail('unmatched `}` found', 'to print a `}`, write `}}`');
    }
    return pieces;
  }

  private readPlaceholder(): Placeholder {
    const start = this.at++;
    this.eat(SPACE);
    const written = this.readArgument();
    this.eat(SPACE);
    const { fill, align, sign, isAlternate, isZeroPadded, width, precision, style } = this.eat(/:/y)
      ? this.readOptions()
      : NO_OPTIONS;
    if (!this.eat(/\}/y)) this.failOnMissingBrace();
    const argument = written ?? this.takeNext(start);
    return { argument, fill, align, sign, isAlternate, isZeroPadded, width, precision, style, start, end: this.at };
  }

  private readOptions(): Options {
    const fill = this.eat(/[^](?=[<^>])/uy);
    const align = this.eat(/[<^>]/y) as Options['align'];
    const sign = this.eat(/[+-]/y) as Options['sign'];
    const isAlternate = this.eat(/#/y) !== null;
    const isZeroPadded = this.eat(/0(?!\$)/y) !== null;
    const width = this.readCount();
    const precision = this.eat(/\./y) ? (this.eat(/\*/y) ? this.takeNext(this.at - 1) : this.readCount()) : null;
    const style = this.eat(/[xX]?\?/y) ?? this.eat(NAME) ?? '';
    this.eat(SPACE);
    return { fill, align, sign, isAlternate, isZeroPadded, width, precision, style };
  }

  private readArgument(): ArgumentUse | null {
    const start = this.at;
    if (this.text.startsWith('r#', start)) this.fail('raw identifiers are not supported', 'leave out the `r#`');
    const key = this.readInteger() ?? this.eat(NAME)?.normalize('NFC') ?? null;
    if (key === '_')
      throw new TemplateFault('invalid format string: invalid argument name `_`', { start, end: this.at });
    return key === null ? null : { key, isImplicit: false, start, end: this.at };
  }

  /** A number, or `1$` or `name$`. */
  private readCount(): number | ArgumentUse | null {
    const start = this.at;
    const argument = this.readArgument();
    if (argument && this.eat(/\$/y)) return argument;
    if (typeof argument?.key === 'number') return argument.key;
    this.at = start;
    return null;
  }

  private readInteger(): number | null {
    const digits = this.eat(/\d+/y);
    if (Number(digits) > LARGEST_COUNT) this.fail(`integer \`${digits}\` does not fit into the type \`u16\``, null);
    return digits === null ? null : Number(digits);
  }

  private takeNext(start: number): ArgumentUse {
    return { key: this.nextPosition++, isImplicit: true, start, end: this.at };
  }

  private failOnMissingBrace(): never {
    const found = this.text.at(this.at);
    if (found === '.') this.fail("field access isn't supported", 'pass the field as an argument');
    const complaint = found ? `expected \`}\`, found \`${found}\`` : 'expected `}` but string was terminated';
    return this.fail(complaint, 'to print a `{`, write `{{`');
  }

  private eat(pattern: RegExp): string | null {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, (this.at = pattern.lastIndex)) : null;
  }

  private fail(problem: string, help: string | null): never {
    throw new TemplateFault(`invalid format string: ${problem}`, { start: this.at, end: this.at + 1 }, help);
  }
}
