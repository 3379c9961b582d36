/** Tokens and token trees: what the scanner produces, and what macros take and give. */
import { choice, lazy, list, maybe, oneOf, record, span, text, variant } from '@whittle/wire/internal';
import type { Infer, Schema } from '@whittle/wire/internal';

/**
 * `text` is the token as written, with these exceptions: a `rawIdent` has no `r#`, names are in Unicode normal form
 * C, and a doc comment is only its content. Keywords and `_` are `ident`s, and `>>=` is one `punct`.
 */
export const Token = record({
  kind: choice('ident', 'rawIdent', 'lifetime', 'literal', 'punct', 'outerDoc', 'innerDoc'),
  text,
  span,
});
export interface Token extends Infer<typeof Token> {}

/** The kinds of syntax that a macro can capture and pass on as a unit. */
export const CapturedKind = choice('block', 'expr', 'item', 'literal', 'meta', 'pat', 'path', 'stmt', 'ty', 'vis');
export type CapturedKind = Infer<typeof CapturedKind>;

const tokenTree: Schema<TokenTree> = lazy(() => TokenTree);

/** Tokens between delimiters. A macro's `$e:expr` is a group with invisible delimiters and `captured: 'expr'`. */
export const Group = variant('group', {
  delimiter: choice('(', '[', '{', 'invisible'),
  captured: maybe(CapturedKind),
  trees: list(tokenTree),
  /** From the opening delimiter to the closing one; for an invisible group, the `$e` that it replaced. */
  span,
});
export interface Group extends Infer<typeof Group> {}
export type Delimiter = Group['delimiter'];

export type TokenTree = Token | Group;
export const TokenTree: Schema<TokenTree> = oneOf(Token, Group);
