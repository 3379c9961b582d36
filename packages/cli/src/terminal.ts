/** Everything that a command says on standard error. */
import {
  countOf,
  paintAnsi,
  paintPlain,
  placelessError,
  printable,
  printableJson,
  renderHuman,
  renderShort,
} from '@whittle/diagnostics/internal';
import type { Paint, Report, ReportSpan } from '@whittle/diagnostics/internal';
import { STACK_EXHAUSTED, type ContextOptions } from '@whittle/driver/internal';
import type { OutputFlags } from './arguments/flags.js';
import { Reported, StackTooSmall } from './errors.js';
import { isTerminal, STDERR, write } from './system/streams.js';

export class Terminal {
  private flags: OutputFlags = { color: 'auto', errorFormat: 'human' };
  private readonly shownWarnings = new Set<string>();

  constructor(
    private readonly hasLargeStack: boolean,
    private readonly hasPage: (code: string) => boolean,
  ) {}

  configure(flags: OutputFlags): void {
    this.flags = flags;
  }

  get onTiming(): ContextOptions['onTiming'] {
    if (!this.flags.timings) return undefined;
    return (stage, milliseconds) => write(STDERR, `${stage.padStart(12)} ${milliseconds.toFixed(1).padStart(9)} ms\n`);
  }

  /** Prints the diagnostics of a stage, and returns its result; where there is none, the command ends. */
  settle<T>(result: T | null, reports: readonly Report[], rename: (fileName: string) => string = (name) => name): T {
    if (!this.hasLargeStack && reports.some(({ code }) => code?.code === STACK_EXHAUSTED)) throw new StackTooSmall();
    // One file can be in two crates, such as a library and its tests.
    const fresh = reports.filter((report) => report.level === 'error' || !this.shownWarnings.has(keyOf(report)));
    for (const report of fresh) this.shownWarnings.add(keyOf(report));
    this.print(fresh.map((report) => renamed(report, rename)));
    this.summarize(fresh);
    if (result === null) throw new Reported();
    return result;
  }

  print(reports: readonly Report[]): void {
    if (reports.length === 0) return;
    const { errorFormat, color } = this.flags;
    const paint = errorFormat === 'json' && color !== 'always' ? paintPlain : this.paint();
    const render = (report: Report) => {
      if (errorFormat === 'short') return renderShort(report, paint);
      const rendered = renderHuman(report, paint);
      return errorFormat === 'human' ? rendered : printableJson({ $message_type: 'diagnostic', ...report, rendered });
    };
    write(STDERR, reports.map(render).join(''));
  }

  error(message: string, ...helps: string[]): void {
    this.print([placelessError(message, ...helps)]);
  }

  /** A line such as cargo prints. */
  progress(verb: string, detail: string): void {
    if (this.flags.quiet || this.flags.errorFormat === 'json') return;
    write(STDERR, `${this.paint()('note', verb.padStart(12))} ${printable(detail)}\n`);
  }

  private summarize(reports: readonly Report[]): void {
    if (this.flags.errorFormat === 'json' || !reports.some(({ spans }) => spans.length > 0)) return;
    const paint = this.paint();
    const errors = reports.filter(({ level }) => level === 'error');
    const warnings = reports.length - errors.length;
    const emitted = `${countOf(warnings, 'warning')} emitted`;
    const aborting = `aborting due to ${countOf(errors.length, 'previous error')}${warnings > 0 ? `; ${emitted}` : ''}`;
    const [level, text] = errors.length > 0 ? (['error', aborting] as const) : (['warning', emitted] as const);
    write(STDERR, `${paint(level, level)}${paint('strong', `: ${text}`)}\n`);
    const explained = errors.map(({ code }) => code?.code).find((code) => code && this.hasPage(code));
    if (explained && this.flags.errorFormat === 'human')
      write(STDERR, `\nFor more, run \`whittle --explain ${explained}\`.\n`);
  }

  private paint(): Paint {
    const { color } = this.flags;
    const isWanted =
      color === 'auto'
        ? !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(STDERR)
        : color === 'always';
    return isWanted ? paintAnsi : paintPlain;
  }
}

function keyOf({ message, spans }: Report): string {
  return [message, ...spans.map((span) => `${span.file_name}:${span.byte_start}`)].join('\n');
}

function renamed(report: Report, rename: (fileName: string) => string): Report {
  const renameSpan = (span: ReportSpan): ReportSpan => ({
    ...span,
    file_name: rename(span.file_name),
    expansion: span.expansion && { ...span.expansion, span: renameSpan(span.expansion.span) },
  });
  return {
    ...report,
    spans: report.spans.map(renameSpan),
    children: report.children.map((child) => renamed(child, rename)),
  };
}
