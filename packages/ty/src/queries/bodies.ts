/** The queries whose answers come from inferring or evaluating a body. */
import type { DefId } from '@whittle/wire/internal';
import type { Const, Ty, UnevaluatedConst } from '../data/types.js';

/** Provided by `typeck`, and asked only of local definitions: everything else goes through `tcx.typeOf`. */
export interface BodyQueries {
  /** The type that an opaque type stands for, in terms of its own generics, with free regions erased. */
  hiddenTypeOf(opaque: DefId): Ty;
  /** The type of a closure or an inline constant, as inferred in the body around it. */
  inferredTypeOf(def: DefId): Ty;
}

/** Provided by `consteval`. */
export interface ConstQueries {
  /**
   * A `value` of type `tcx.typeOf(constant.def)`; the error constant once a failure is reported; or `constant` itself
   * where it depends on generic parameters. The arguments hold no inference variables.
   */
  evalTypeConst(constant: UnevaluatedConst): Const;
}
