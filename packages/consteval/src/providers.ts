/** The queries that `ty` declares for the values of constants. */
import { mirOf } from '@whittle/mir/internal';
import { layoutOf, Monomorphizer, normalize, type Layout } from '@whittle/trans/internal';
import {
  printDefPath,
  withCycleRule,
  type Allocation,
  type Const,
  type Providers,
  type TyCtxt,
  type UnevaluatedConst,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { evaluateConstant, evaluatePromoted, evaluateStatic, type Outcome } from './evaluate.js';
import { integerValue } from './machine/arithmetic.js';
import { EvaluationFailure } from './machine/failure.js';
import { Memory, readBits } from './machine/memory.js';
import { readValueTree } from './value-tree.js';

const describe = (tcx: TyCtxt, { def }: { readonly def: DefId }) => `evaluating \`${printDefPath(tcx, def)}\``;

export const providers: Partial<Providers> = {
  evalTypeConst: withCycleRule(evalTypeConst, { describe, recover: (tcx) => tcx.errorConst }),
  constValueTree: withCycleRule(constValueTree, { describe, recover: () => 'error' as const }),
  constValue: (tcx, constant) => valueOrNull(evaluateConstant(tcx, constant)),
  promotedValues: (tcx, { def, args }) => {
    const owner = mirOf(tcx, def);
    return owner?.promoted.map((_, index) => valueOrNull(evaluatePromoted(tcx, owner, index, args))) ?? [];
  },
  staticValue: withCycleRule(evaluateStatic, { isSilent: true, recover: reportSelfInitialization }),
};

function valueOrNull(outcome: Outcome): Allocation | null {
  return typeof outcome === 'string' ? null : outcome;
}

function evaluateWritten(tcx: TyCtxt, { def, args }: UnevaluatedConst): Outcome {
  return evaluateConstant(tcx, tcx.mkUnevaluatedConst(def, normalize(tcx, args)));
}

function layoutOfConstant(tcx: TyCtxt, { def, args }: UnevaluatedConst): Layout {
  return layoutOf(tcx, new Monomorphizer(tcx, args).type(tcx.typeOf(def)));
}

function evalTypeConst(tcx: TyCtxt, constant: UnevaluatedConst): Const {
  const value = evaluateWritten(tcx, constant);
  if (value === 'tooGeneric') return constant;
  if (value === 'reported') return tcx.errorConst;
  const ty = new Monomorphizer(tcx, constant.args).type(tcx.typeOf(constant.def));
  if (ty.kind !== 'int' && ty.kind !== 'bool' && ty.kind !== 'char') {
    if (tcx.diagnostics.errorCount === 0) {
      tcx.diagnostics.unsupported(tcx.def(constant.def).span, 'a const argument that is no integer, `bool` or `char`');
    }
    return tcx.errorConst;
  }
  return tcx.mkValueConst(ty, integerValue(ty, readBits(value.bytes, 0, value.bytes.length)));
}

function constValueTree(tcx: TyCtxt, constant: UnevaluatedConst): ReturnType<Providers['constValueTree']> {
  const value = evaluateWritten(tcx, constant);
  if (typeof value === 'string') return value === 'reported' ? 'error' : value;
  const root = { provenance: value, offset: 0, layout: layoutOfConstant(tcx, constant), metadata: null };
  try {
    return readValueTree(tcx, new Memory(tcx, false), root);
  } catch (error) {
    if (error instanceof EvaluationFailure) return error.cause === 'reported' ? 'error' : 'opaque';
    throw error;
  }
}

function reportSelfInitialization(tcx: TyCtxt, def: DefId): null {
  tcx.diagnostics.error(
    'E0080',
    tcx.def(def).span,
    'encountered static that tried to access itself during initialization',
  );
  return null;
}
