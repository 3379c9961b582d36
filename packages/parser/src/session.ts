import type { Diagnostics, Edition, Span } from '@whittle/diagnostics/internal';

/** What parsing needs besides its input. */
export interface ParseSession {
  readonly diagnostics: Diagnostics;
  /** The edition of the crate being compiled. */
  readonly edition: Edition;
}

/** The edition that the text at `span` was written in: that of the macro it came from, or else the crate's. */
export function editionOf(session: ParseSession, span: Span): Edition {
  return session.diagnostics.sourceMap.hygiene.expansionOf(span)?.edition ?? session.edition;
}
