/** Names a source file in every crate and run: a hash of its crate's id and its name. */
export type FileId = number & { readonly __brand: 'FileId' };

/** Says which macro expansions a token came through. It indexes the crate's `Hygiene` table. */
export type SyntaxContext = number & { readonly __brand: 'SyntaxContext' };

/** A half-open range of UTF-16 offsets into a file's text. */
export interface Span {
  readonly file: FileId;
  readonly lo: number;
  readonly hi: number;
  readonly ctxt: SyntaxContext;
}

export const EDITIONS = ['2015', '2018', '2021', '2024'] as const;

/** Editions compare as strings: `edition >= '2018'`. */
export type Edition = (typeof EDITIONS)[number];

/** The context of text that no macro produced. */
export const ROOT_CONTEXT = 0 as SyntaxContext;

/** The span of something that has no place in any source. */
export const NO_SPAN: Span = { file: 0 as FileId, lo: 0, hi: 0, ctxt: ROOT_CONTEXT };

export function makeSpan(file: FileId, lo: number, hi: number, ctxt: SyntaxContext = ROOT_CONTEXT): Span {
  return { file, lo, hi, ctxt };
}

/**
 * The span from `start` to `end`. Macros can put tokens from distant places side by side; then the result is the
 * end that came from the macro's body, so that it still leads back to the invocation.
 */
export function joinSpans(start: Span, end: Span): Span {
  if (start.file !== end.file || start.ctxt !== end.ctxt) return end.ctxt > start.ctxt ? end : start;
  return makeSpan(start.file, Math.min(start.lo, end.lo), Math.max(start.hi, end.hi), start.ctxt);
}

export function withContext(span: Span, ctxt: SyntaxContext): Span {
  return makeSpan(span.file, span.lo, span.hi, ctxt);
}

export function startOf(span: Span): Span {
  return makeSpan(span.file, span.lo, span.lo, span.ctxt);
}

export function endOf(span: Span): Span {
  return makeSpan(span.file, span.hi, span.hi, span.ctxt);
}

export function spanContains(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.lo <= inner.lo && inner.hi <= outer.hi;
}

export function sameSpan(a: Span, b: Span): boolean {
  return a.lo === b.lo && a.hi === b.hi && a.file === b.file && a.ctxt === b.ctxt;
}
