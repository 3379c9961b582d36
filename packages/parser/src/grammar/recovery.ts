/** Finds where to go on after a syntax error. Skipping too much costs a diagnostic; too little invents one. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Cursor } from '../engine/cursor.js';
import { startsItem } from './items/item.js';
import { Reader } from '../engine/reader.js';

/** The start of the next statement, after one that began at `start` and failed at `fault`. */
export function skipStatement(start: Cursor, fault: Span): Cursor {
  return skipUntil(
    start,
    fault,
    (previous, at) => previous.kind === ';' || (previous.kind === '{' && (at.kind === 'let' || startsItem(at))),
  );
}

/** The start of the next item, after one that began at `start` and failed at `fault`. */
export function skipItem(start: Cursor, fault: Span): Cursor {
  return skipUntil(
    start,
    fault,
    (previous, at) => (previous.kind === ';' || previous.kind === '{') && (at.kind === '#' || startsItem(at)),
  );
}

function skipUntil(start: Cursor, fault: Span, canResume: (previous: Cursor, at: Cursor) => boolean): Cursor {
  let at = start;
  while (at.kind !== 'end') {
    const previous = at;
    at = at.next;
    const isPastFault = previous.span.file !== fault.file || previous.span.hi >= fault.hi;
    if (isPastFault && canResume(previous, at) && new Reader(at).startsLine()) break;
  }
  return at;
}
