/** Reads attributes in the conventional form: `name`, `name = "value"`, `name(a, b = "c")`. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import type { Attribute, Literal, Path } from './ast/index.js';
import type { ParseSession } from './session.js';

interface NamedMeta {
  /** The path as text. */
  readonly name: string;
  readonly path: Path;
  readonly span: Span;
}

export type MetaItem =
  | (NamedMeta & { readonly kind: 'word' })
  | (NamedMeta & { readonly kind: 'nameValue'; readonly value: Literal; readonly valueSpan: Span })
  | (NamedMeta & { readonly kind: 'list'; readonly items: readonly NestedMeta[] });

export type NestedMeta = MetaItem | { readonly kind: 'literal'; readonly value: Literal; readonly span: Span };

/** An attribute as a meta item, or null if it has another form. Why it has is reported only with `report`. */
export function parseMeta(_session: ParseSession, _attribute: Attribute, _report = false): MetaItem | null {
  return bug('the grammar is missing');
}
