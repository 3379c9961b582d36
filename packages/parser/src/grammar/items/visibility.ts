/** `pub` and its restrictions. */
import { startOf } from '@whittle/diagnostics/internal';
import type { Visibility } from '../../ast/index.js';
import { readPath } from '../paths.js';
import type { Reader } from '../../engine/reader.js';

/** In a tuple struct a type follows, so the parentheses of `pub (A, B)` are left alone. */
export function readVisibility(input: Reader, isBeforeType = false): Visibility {
  const start = input.at;
  if (start.kind === '$vis') return input.within('$vis', readVisibility);
  if (!input.eat('pub')) return { kind: 'inherited', span: startOf(start.span) };
  if (!input.is('(')) return { kind: 'public', span: start.span };
  const first = input.at.inside;
  if (first.kind === 'in' || (['crate', 'self', 'super'].includes(first.kind) && first.next.kind === 'end')) {
    const path = input.within('(', (inside) => {
      inside.eat('in');
      return readPath(inside, 'module');
    });
    return { kind: 'restricted', path, span: input.spanFrom(start) };
  }
  if (!isBeforeType) {
    input.bump();
    input
      .error(first.span, 'incorrect visibility restriction', 'E0704')
      .help('write `pub(crate)`, `pub(super)` or `pub(in path::to::module)`');
  }
  return { kind: 'public', span: start.span };
}
