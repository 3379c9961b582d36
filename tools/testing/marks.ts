/**
 * Holds a Rust program against what its own comments say of it.
 *
 * | Comment               | Meaning                                             |
 * | --------------------- | --------------------------------------------------- |
 * | `//~ E0308`           | this line has a diagnostic with that code or lint   |
 * | `//~ ERROR some text` | this line has an error whose message has that text  |
 * | `//~ WARN some text`  | the same for a warning; then no other is allowed    |
 * | `//> text`            | the program prints that line                        |
 * | `//@ status 101`      | its exit status                                     |
 * | `//@ edition 2015`    | its edition                                         |
 * | `//@ library name.rs` | it uses that file of the folder `libraries`         |
 */
import type { Edition, Report, ReportSpan } from '@whittle/driver';
import { compile, driver } from './compiler.js';

/** What the program does against its marks; nothing where it passes. */
export function faultsOf(source: string, readLibrary: (fileName: string) => string = () => ''): string[] {
  const directives = (name: string) =>
    [...source.matchAll(new RegExp(`^//@ ${name} (\\S+)`, 'gm'))].map((match) => match[1]);
  const { output, diagnostics } = compile(source, {
    edition: directives('edition').at(0) as Edition | undefined,
    crateType: /\bfn main\b|E0601/.test(source) ? undefined : 'lib',
    libraries: Object.fromEntries(
      directives('library').map((file) => [file.replace(/\.rs$/, '').replaceAll('-', '_'), readLibrary(file)]),
    ),
  });
  const faults = compareDiagnostics(marksOf(source), diagnostics);
  if (faults.length > 0 || output?.kind !== 'wasm') return faults;

  const { status, stdout, stderr } = driver().run(output.bytes);
  const expected = [...source.matchAll(/\/\/>(?: (.*))?$/gm)].map((match) => `${match[1] ?? ''}\n`).join('');
  if (status !== Number(directives('status').at(0) ?? 0)) faults.push(`it exits with ${status}:\n${stderr}`);
  if (stdout !== expected) faults.push(`it prints:\n${stdout}in place of:\n${expected}`);
  return faults;
}

interface Mark {
  readonly line: number;
  readonly text: string;
}

function marksOf(source: string): Mark[] {
  return source.split('\n').flatMap((line, index) =>
    line
      .split('//~')
      .slice(1)
      .map((text) => ({ line: index + 1, text: text.replace(/\/\/>.*/, '').trim() })),
  );
}

function compareDiagnostics(marks: readonly Mark[], reports: readonly Report[]): string[] {
  const watchesWarnings = marks.some(({ text }) => text.startsWith('WARN'));
  const missing = marks.filter((mark) => !reports.some((report) => matches(mark, report)));
  const unexpected = reports.filter(
    (report) => (report.level === 'error' || watchesWarnings) && !marks.some((mark) => matches(mark, report)),
  );
  return [
    ...missing.map(({ line, text }) => `line ${line} lacks: ${text}`),
    ...unexpected.map((report) => `unexpected:\n${report.rendered}`),
  ];
}

function matches({ line, text }: Mark, report: Report): boolean {
  if (lineOf(report.spans.find((span) => span.is_primary)) !== line) return false;
  const [, level, part] = /^(ERROR|WARN)\b ?(.*)/.exec(text) ?? [];
  if (level === undefined) return report.code?.code === text.split(' ')[0];
  return report.level === (level === 'ERROR' ? 'error' : 'warning') && report.message.includes(part);
}

function lineOf(span: ReportSpan | undefined): number {
  if (!span) return 0;
  return span.file_name === 'main.rs' ? span.line_start : lineOf(span.expansion?.span);
}
