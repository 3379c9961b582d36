/** The leaves of the AST: names and literals. */
import {
  byte,
  codePoint,
  flag,
  list,
  maybe,
  oneOf,
  record,
  span,
  text,
  variant,
  type Infer,
} from '@whittle/wire/internal';

/**
 * A name, without any `r#`. The name of a lifetime or a label starts with `'`. `self`, `Self`, `super`, `crate` and
 * `_` are names too, and so is `$crate`, which reads `$crate:ID` with the id of the crate that it stands for.
 */
export const Ident = record({ name: text, span });
export interface Ident extends Infer<typeof Ident> {}

/** The value of a literal, with its escapes resolved. A suffix is always one that is valid for the kind. */
export const Literal = oneOf(
  variant('bool', { value: flag }),
  /** `value` is in decimal, and fits in 128 bits. */
  variant('int', { value: text, suffix: maybe(text) }),
  /** `value` is the number as written, without underscores. `1f32` is a float. */
  variant('float', { value: text, suffix: maybe(text) }),
  /** `value` is a code point. */
  variant('char', { value: codePoint }),
  variant('byte', { value: byte }),
  variant('str', { value: text }),
  variant('byteStr', { bytes: list(byte) }),
  /** `bytes` has no terminating zero. */
  variant('cStr', { bytes: list(byte) }),
  /** A token with a bad suffix or too large a value. That is an error only if `cfg` keeps it, so it is not yet reported. */
  variant('malformed', { text, fault: text }),
  variant('error', {}),
);
export type Literal = Infer<typeof Literal>;
