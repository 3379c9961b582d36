/** Lowers small crates that need no standard library. */
import { printCrate, type Crate } from '../src/internal.js';
import { runFrontEnd, type Input } from './front-end.js';

const LANG_ITEMS = `
  mod lang {
    enum Option<T> { #[lang = "None"] None, #[lang = "Some"] Some(T) }
    enum ControlFlow<B, C> { #[lang = "Break"] Break(B), #[lang = "Continue"] Continue(C) }
    trait IntoIterator { #[lang = "into_iter"] fn into_iter(self); }
    trait Iterator { #[lang = "next"] fn next(&mut self); }
    trait Try { #[lang = "branch"] fn branch(self); #[lang = "from_residual"] fn from_residual(); }
    #[lang = "Range"] struct Range<T> { start: T, end: T }
  }`;

type Options = Partial<Input> & { readonly files?: Readonly<Record<string, string>> };

export function lower(source: string, { files, ...options }: Options = {}) {
  const all: Record<string, string> = { 'lib.rs': `#![no_core] #![rustc_standard_library] ${source}`, ...files };
  return runFrontEnd({ name: 'demo', root: 'lib.rs', read: (path) => all[path], ...options });
}

/** The HIR of a crate that has no errors. */
export function crateOf(source: string, options?: Options): Crate {
  const { crate, diagnostics } = lower(source, options);
  expect(
    diagnostics
      .all()
      .filter(({ level }) => level === 'error')
      .map(({ message }) => message),
  ).toEqual([]);
  return crate as Crate;
}

/** Checks the printed HIR of `source`, apart from white space. */
export function check(source: string, expected: string): void {
  const printed = printCrate(crateOf(source + LANG_ITEMS)).replace(/^#!.*|mod lang [^]*/g, '');
  const squeeze = (text: string) => text.replace(/\s+/g, ' ').trim();
  expect(squeeze(printed)).toBe(squeeze(expected));
}

export function errorsOf(source: string, options?: Options): string[] {
  const errors = lower(source, options)
    .diagnostics.all()
    .filter(({ level }) => level === 'error');
  return errors.map(({ code, message }) => code ?? message);
}
