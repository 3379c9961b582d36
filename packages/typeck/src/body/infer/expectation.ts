/** What the surroundings of an expression say about its type, before it is checked. */
import { fieldType, isTyVar, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { isPlainlySized } from './bounds.js';

/** A plain type is one that the expression will be coerced to. */
export type Expectation = Ty | Hint | null;

/** The operand of a cast to `ty`, or a value that is borrowed where a reference to the unsized `ty` is wanted. */
export interface Hint {
  readonly kind: 'castableTo' | 'unsizesTo';
  readonly ty: Ty;
}

/** The type that the expression must coerce to, if there is one. */
export function requiredType(fcx: FnCtxt, expected: Expectation): Ty | null {
  return expected === null || isHint(expected) ? null : fcx.resolve(expected);
}

/** The type that is required or only hinted at. */
export function suggestedType(fcx: FnCtxt, expected: Expectation): Ty | null {
  return expected && fcx.resolve(isHint(expected) ? expected.ty : expected);
}

/** A variable is not passed into branches, since the first branch would then decide it alone. */
export function expectationForBranches(fcx: FnCtxt, expected: Expectation): Expectation {
  if (expected === null || expected.kind === 'castableTo') return null;
  if (isHint(expected)) return expected;
  const ty = fcx.resolveWithObligations(expected);
  return isTyVar(ty) ? null : ty;
}

/**
 * No value has an unsized type, so such a type is only a hint:
 *
 *     let all: &[u8] = &[1, 2, 3];
 */
export function rvalueExpectation(fcx: FnCtxt, ty: Ty): Expectation {
  if (isPlainlySized(fcx, ty)) return ty;
  const { kind } = structTail(fcx, ty);
  const isUnsized = kind === 'str' || kind === 'slice' || kind === 'dynamic' || kind === 'foreign';
  return isUnsized ? { kind: 'unsizesTo', ty } : ty;
}

/** The last field of the last field, and so on, without normalizing. */
export function structTail(fcx: FnCtxt, ty: Ty): Ty {
  let tail = fcx.shallow(ty);
  for (let depth = 0; depth < fcx.tcx.recursionLimit; depth++) {
    let last: Ty | undefined;
    if (tail.kind === 'tuple') last = tail.elements.at(-1);
    if (tail.kind === 'adt') {
      const adt = fcx.tcx.adtDef(tail.def);
      const field = adt.kind === 'struct' && !adt.isBox ? adt.variants[0].fields.at(-1) : undefined;
      last = field && fieldType(fcx.tcx, field, tail.args);
    }
    if (!last) break;
    tail = fcx.shallow(last);
  }
  return tail;
}

function isHint(expected: Ty | Hint): expected is Hint {
  return expected.kind === 'castableTo' || expected.kind === 'unsizesTo';
}
