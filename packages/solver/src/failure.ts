/** The ways in which an obligation can fail. */
import type { PolyFnSig, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { TypeError } from './infer/relate.js';
import type { Obligation } from './obligation.js';

export type Failure =
  | { readonly kind: 'unimplemented' }
  /** A projection is `found`, which is not the type that was asked for. */
  | { readonly kind: 'mismatch'; readonly found: Ty; readonly error: TypeError }
  /** A function or closure takes other parameters than the `Fn` bound names. */
  | { readonly kind: 'signature'; readonly found: PolyFnSig }
  | { readonly kind: 'dynIncompatible'; readonly trait: DefId }
  /** A const argument has the type `found`, which is not its parameter's. */
  | { readonly kind: 'constType'; readonly found: Ty }
  /** Several members of a function family apply, and none is the best. */
  | { readonly kind: 'tie'; readonly members: readonly DefId[] }
  | { readonly kind: 'ambiguous' }
  /** The goal is needed for its own proof. */
  | { readonly kind: 'cycle' }
  | { readonly kind: 'overflow' };

/** `obligation` is the leaf that failed; `rootObligation` gives what was registered. */
export type FulfillmentError = Failure & { readonly obligation: Obligation };

export const UNIMPLEMENTED: Failure = { kind: 'unimplemented' };
export const OVERFLOW: Failure = { kind: 'overflow' };
