/** The instance list as plain data. Types and instances refer to one another by their index. */
import {
  choice,
  crateId,
  defId,
  flag,
  list,
  maybe,
  natural,
  oneOf,
  record,
  span,
  text,
  variant,
} from '@whittle/wire/internal';
import type { Infer } from '@whittle/wire/internal';
import { INSTANCE_KINDS } from '../instances/instance.js';

/** An index into `terms`. A term refers only to earlier ones. */
const term = natural;
const terms = list(term);

const TraitBound = record({ def: defId, args: terms, boundVars: natural });

/** A type, a lifetime or a constant with no parameters. */
export const Term = oneOf(
  variant('primitive', {
    name: choice(
      ...(['bool', 'char', 'str', 'never', 'f32', 'f64'] as const),
      ...(['i8', 'i16', 'i32', 'i64', 'i128', 'isize', 'u8', 'u16', 'u32', 'u64', 'u128', 'usize'] as const),
    ),
  }),
  variant('adt', { def: defId, args: terms }),
  variant('fnDef', { def: defId, args: terms }),
  variant('closure', { def: defId, args: terms }),
  variant('foreign', { def: defId }),
  variant('array', { element: term, length: term }),
  variant('slice', { element: term }),
  variant('tuple', { elements: terms }),
  variant('rawPtr', { pointee: term, mutable: flag }),
  variant('ref', { region: term, pointee: term, mutable: flag }),
  variant('fnPtr', { inputs: terms, output: term, isUnsafe: flag, abi: text, isVariadic: flag, boundVars: natural }),
  variant('dynamic', {
    principal: maybe(TraitBound),
    projections: list(record({ bound: TraitBound, term })),
    autoTraits: list(defId),
    region: term,
  }),
  variant('erasedRegion', {}),
  variant('boundRegion', { debruijn: natural, index: natural }),
  /** The value is in decimal. */
  variant('constant', { ty: term, value: text }),
);
export type Term = Infer<typeof Term>;

const ListedCall = record({
  /** The block of the caller's MIR that ends with the call. */
  block: natural,
  span,
  /** An index into `resolutions`. */
  resolution: natural,
});

export const ListedInstance = record({
  /** For people, as in `<Vec<u8> as Show>::show`. */
  name: text,
  kind: choice(...INSTANCE_KINDS),
  def: defId,
  args: terms,
  /** The type and const parameters of `def` with their arguments, for people. */
  substitutions: list(record({ parameter: text, value: text })),
  calls: list(ListedCall),
});
export interface ListedInstance extends Infer<typeof ListedInstance> {}

/** How one function, as callers name it, was resolved. */
export const ListedResolution = record({
  name: text,
  callee: term,
  /** An index into `instances`. */
  instance: natural,
  /** The impl or family member that was selected, and whether the definition that runs is the trait's. */
  dispatch: maybe(record({ selected: defId, selectedArgs: terms, isProvided: flag })),
});
export interface ListedResolution extends Infer<typeof ListedResolution> {}

export const InstanceList = record({
  crate: crateId,
  /** Identifies the library that the list was made from. */
  fingerprint: text,
  main: defId,
  panic: choice('unwind', 'abort'),
  overflowChecks: flag,
  /** An index into `instances`. */
  start: natural,
  terms: list(Term),
  instances: list(ListedInstance),
  resolutions: list(ListedResolution),
});
export interface InstanceList extends Infer<typeof InstanceList> {}
