import { DiagnosticBuilder, type Diagnostic, type Label, type SubDiagnostic } from './diagnostic.js';
import { LIMITS, type LimitName } from './limits.js';
import { LintLevels, type LintOptions } from './lints/levels.js';
import { defaultLintLevel } from './lints/catalogue.js';
import { toReport, type Report } from './report.js';
import { SourceMap } from './source/source-map.js';
import { NO_SPAN, type Span } from './source/span.js';
import { countOf, groupDigits } from './wording.js';

/**
 * Collects the diagnostics of one compilation. Each method reports at once and returns a builder for the details:
 *
 *     diagnostics.error('E0308', span, 'mismatched types').primary('expected `u8`').help('...');
 */
export class Diagnostics {
  readonly lintLevels: LintLevels;
  private readonly reported: Diagnostic[] = [];
  private readonly lintsSeen = new Set<string>();
  private errors = 0;
  private deniedLints = 0;

  constructor(
    readonly sourceMap: SourceMap = new SourceMap(),
    lintOptions: LintOptions = { settings: [], cap: null },
  ) {
    this.lintLevels = new LintLevels(lintOptions, sourceMap.hygiene);
  }

  /** Errors so far, without denied lints: those never make a later stage unsafe to run. */
  get errorCount(): number {
    return this.errors;
  }

  /** Whether the compilation must fail. */
  get failed(): boolean {
    return this.errors + this.deniedLints > 0;
  }

  error(code: string | null, span: Span, message: string): DiagnosticBuilder {
    this.errors++;
    return this.report('error', code, span, message);
  }

  /** A warning that no attribute or flag controls. */
  warning(code: string | null, span: Span, message: string): DiagnosticBuilder {
    return this.lintLevels.allAllowed ? discarded() : this.report('warning', code, span, message);
  }

  /** Reports a lint at the level that holds at `span`. */
  lint(name: string, span: Span, message: string): DiagnosticBuilder {
    const level = this.lintLevels.levelAt(name, span);
    if (level === 'allow') return discarded();
    if (level !== 'warn') this.deniedLints++;
    const isFirst = !this.lintsSeen.has(name);
    this.lintsSeen.add(name);
    const builder = this.report(level === 'warn' ? 'warning' : 'error', name, span, message);
    const reason = level === defaultLintLevel(name) ? 'on by default' : 'set by an attribute or a flag';
    return isFirst ? builder.note(`\`#[${level}(${name})]\` ${reason}`) : builder;
  }

  /** Refuses valid Rust that Whittle does not implement; `what` names it, as in "inline assembly". */
  unsupported(span: Span, what: string): DiagnosticBuilder {
    return this.error(null, span, `not supported by Whittle: ${what}`);
  }

  /** Reports that `doing` went past a limit; `value` is the limit in force where the crate can change it. */
  limitExceeded(limit: LimitName, span: Span, doing: string, value: number = LIMITS[limit].value): DiagnosticBuilder {
    return this.error(null, span, `reached the \`${limit}\` limit while ${doing}`).note(
      `the limit is ${groupDigits(value)} ${LIMITS[limit].counts}`,
    );
  }

  /** Everything reported, in order, with exact repeats dropped. */
  all(): readonly Diagnostic[] {
    const seen = new Set<string>();
    return this.reported.filter(({ code, message, labels }) => {
      const key = JSON.stringify([code, message, labels]);
      return !seen.has(key) && seen.add(key);
    });
  }

  /** Everything reported, as users get it. */
  reports(): Report[] {
    const counts = { error: 0, warning: 0 };
    const most = LIMITS.diagnostics.value;
    const shown = this.all().filter(({ level }) => ++counts[level] <= most);
    for (const level of ['error', 'warning'] as const) {
      if (counts[level] <= most) continue;
      const message = `reached the \`diagnostics\` limit: ${countOf(counts[level] - most, `more ${level}`)} not shown`;
      shown.push({ level, code: null, message, labels: [], children: [] });
    }
    return shown.map((diagnostic) => toReport(diagnostic, this.sourceMap));
  }

  private report(level: Diagnostic['level'], code: string | null, span: Span, message: string): DiagnosticBuilder {
    const labels: Label[] = span.file === NO_SPAN.file ? [] : [{ span, message: '', isPrimary: true }];
    const children: SubDiagnostic[] = [];
    this.reported.push({ level, code, message, labels, children });
    return new DiagnosticBuilder(labels, children);
  }
}

function discarded(): DiagnosticBuilder {
  return new DiagnosticBuilder([], []);
}
