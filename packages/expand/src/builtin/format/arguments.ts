/** The arguments of `format_args!`, and which of them each placeholder means. */
import { countOf, makeSpan, type Span } from '@whittle/diagnostics/internal';
import { isWordToken, readExpr, splitQuoted, unescape, type Expr } from '@whittle/parser/internal';
import type { Invocation, StringArgument } from '../arguments.js';
import type { ArgumentUse, Range } from './template.js';

export class FormatArguments {
  readonly values: Expr[] = [];
  private readonly byName = new Map<string, number>();
  private readonly used = new Set<number>();
  private readonly outOfRange: ArgumentUse[] = [];
  private readonly writtenCount: number;
  private offsets: readonly number[] | null = null;

  /** Reads the arguments after the format string. Only one that was written as a literal can capture variables. */
  constructor(
    private readonly invocation: Invocation,
    private readonly format: StringArgument,
    private readonly canCapture: boolean,
  ) {
    const { input } = invocation;
    if (!input.eat(',') && !input.is('end')) input.unexpected('`,`');
    input.commaSeparated(() => this.readArgument());
    this.writtenCount = this.values.length;
  }

  /** The index of the argument that is meant. A name that no argument has becomes one, for the variable in scope. */
  resolve(use: ArgumentUse): number {
    const { key } = use;
    const index = typeof key === 'number' ? key : (this.byName.get(key) ?? this.capture(key, use));
    if (typeof key === 'number' && key >= this.writtenCount) this.outOfRange.push(use);
    this.used.add(index);
    return index;
  }

  /** Fails unless every use has an argument. Returns whether every argument has a use, and reports those without. */
  checkUses(): boolean {
    const { input } = this.invocation;
    const [missing, last] = [this.outOfRange.at(0), this.outOfRange.at(-1)];
    if (missing && last) {
      const count = this.writtenCount;
      const given =
        count === 0 ? 'no arguments were given' : `there ${count === 1 ? 'is' : 'are'} ${countOf(count, 'argument')}`;
      const message = this.outOfRange.every((use) => use.isImplicit)
        ? `${countOf(Number(last.key) + 1, 'positional argument')} in format string, but ${given}`
        : `invalid reference to positional argument ${missing.key} (${given})`;
      input.fail(this.spanOf(missing), message);
    }
    const unused = this.values.filter((_, index) => !this.used.has(index));
    if (unused.length === 0) return true;
    const report = input.error(
      unused[0].span,
      unused.length === 1 ? 'argument never used' : 'multiple unused formatting arguments',
    );
    for (const { span } of unused.slice(1)) report.alsoPrimary(span, 'argument never used');
    report.label(this.format.span, 'formatting specifier missing');
    if (/%[-\d.]*l*[dfisux]/.test(this.format.value)) report.help('a placeholder is written `{}`, not as in `printf`');
    return false;
  }

  /** Where a part of the format string is in the source; the whole string if a macro made it. */
  spanOf({ start, end }: Range): Span {
    const { span } = this.format;
    const offsets = (this.offsets ??= this.canCapture ? this.findOffsets() : []);
    if (start >= offsets.length) return span;
    return makeSpan(span.file, offsets[start], offsets[Math.min(end, offsets.length - 1)], span.ctxt);
  }

  private readArgument(): void {
    const { input } = this.invocation;
    const name = isWordToken(input.at) && input.at.next.kind === '=' ? input.bump() : null;
    if (name) input.bump();
    const value = readExpr(input);
    if (name && this.byName.has(name.text)) input.fail(name.span, `duplicate argument named \`${name.text}\``);
    if (name) this.byName.set(name.text, this.values.length);
    else if (this.byName.size > 0) input.fail(value.span, 'positional arguments cannot follow named arguments');
    this.values.push(value);
  }

  private capture(name: string, use: ArgumentUse): number {
    const span = this.spanOf(use);
    if (!this.canCapture) {
      const help = 'a format string that a macro made cannot capture variables';
      this.invocation.input.fail(span, `there is no argument named \`${name}\``, null, help);
    }
    const path = { isGlobal: false, segments: [{ ident: { name, span }, args: null }], span };
    this.byName.set(name, this.values.length);
    return this.values.push({ kind: 'path', qself: null, path, span }) - 1;
  }

  /** The place in the file of each UTF-16 unit of the string, and of its end. */
  private findOffsets(): readonly number[] {
    const { sourceMap } = this.invocation.context.session.diagnostics;
    const { span } = this.format;
    const source = sourceMap.isLocal(span) ? sourceMap.snippet(span) : '';
    if (!/^(r#*)?"/.test(source)) return [];
    const parts = splitQuoted(source);
    const base = span.lo + parts.offset;
    const offsets: number[] = [];
    unescape(parts.body, parts, {
      unit: (value, _, offset) => void offsets.push(base + offset, ...(value > 0xffff ? [base + offset] : [])),
      fault: () => {},
    });
    return [...offsets, base + parts.body.length];
  }
}
