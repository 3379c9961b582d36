/** The types of literals. */
import type * as hir from '@whittle/hir/internal';
import type { Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { suggestedType, type Expectation } from '../infer/expectation.js';

export function checkLiteral(fcx: FnCtxt, literal: hir.Literal, expected: Expectation): Ty {
  const { tcx, infcx } = fcx;
  const { types } = tcx;
  switch (literal.kind) {
    case 'int':
      return literal.suffix
        ? types[literal.suffix]
        : (integerTypeFor(fcx, suggestedType(fcx, expected)) ?? infcx.newIntVar());
    case 'float': {
      const hint = literal.suffix ? types[literal.suffix] : suggestedType(fcx, expected);
      return hint?.kind === 'float' ? hint : infcx.newFloatVar();
    }
    case 'bool':
      return types.bool;
    case 'char':
      return types.char;
    case 'byte':
      return types.u8;
    case 'str':
      return fcx.mkRef(types.str, false);
    case 'byteStr':
      return fcx.mkRef(tcx.mkArray(types.u8, tcx.mkUsize(literal.value.length)), false);
    case 'cStr':
      return fcx.mkRef(tcx.mkAdt(tcx.requireLangItem('CStr'), tcx.emptyArgs), false);
  }
}

/** An integer cast to `char` is a `u8`, and one cast to a pointer is a `usize`. */
function integerTypeFor({ tcx }: FnCtxt, hint: Ty | null): Ty | null {
  switch (hint?.kind) {
    case 'int':
      return hint;
    case 'infer':
      return hint.inferKind === 'int' ? hint : null;
    case 'char':
      return tcx.types.u8;
    case 'rawPtr':
    case 'fnDef':
    case 'fnPtr':
      return tcx.types.usize;
    default:
      return null;
  }
}
