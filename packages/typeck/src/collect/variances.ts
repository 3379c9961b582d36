/** Infers how subtyping of a definition's arguments carries over to the type itself. */
import { defineState, Flags, type GenericArg, type TyCtxt, type Variance } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { iterateToFixpoint } from './fixpoint.js';
import { expectNode, fieldsOfItem, localAdts } from './hir-index.js';

/** Only ADTs and opaque types have variances of their own. */
export function derivedVariances(tcx: TyCtxt, def: DefId): readonly Variance[] | null {
  const { kind } = tcx.def(def);
  const isInferred = kind === 'struct' || kind === 'union' || kind === 'enum' || kind === 'opaque';
  return isInferred ? null : tcx.genericsOf(def).params.map(() => 'invariant');
}

export function localVariances(tcx: TyCtxt, def: DefId): readonly Variance[] {
  const { params } = tcx.genericsOf(def);
  const node = tcx.hirNode(def);
  if (node?.kind !== 'opaque') return params.length === 0 ? [] : (adtVariances(tcx).get(def) ?? []);
  return params.map(({ kind, def }) =>
    kind === 'lifetime' && !node.capturedLifetimes.includes(def) ? 'bivariant' : 'invariant',
  );
}

const adtVariances = defineState((tcx) => {
  const adts = localAdts(tcx).flatMap(({ def }) => (tcx.genericsOf(def).params.length > 0 ? [def] : []));
  const solved = new Map(adts.map((def) => [def, initialVariances(tcx, def)]));
  iterateToFixpoint(adts, (adt, dependsOn) => {
    const variances = solved.get(adt) ?? [];
    const variancesOf = (def: DefId): readonly Variance[] => {
      dependsOn(def);
      return solved.get(def) ?? tcx.variancesOf(def);
    };
    let changed = false;
    for (const field of fieldsOfItem(expectNode(tcx, adt, 'struct', 'union', 'enum'))) {
      forEachUse(tcx.typeOf(field.def), 'covariant', variancesOf, (index, use) => {
        const combined = greatestLowerBound(variances[index], use);
        changed ||= combined !== variances[index];
        variances[index] = combined;
      });
    }
    return changed;
  });
  return solved;
});

function initialVariances(tcx: TyCtxt, def: DefId): Variance[] {
  const start = tcx.isLangItem(def, 'phantom_data')
    ? 'covariant'
    : tcx.isLangItem(def, 'unsafe_cell')
      ? 'invariant'
      : 'bivariant';
  return tcx.genericsOf(def).params.map((param) => (param.kind === 'const' ? 'invariant' : start));
}

function forEachUse(
  root: GenericArg,
  rootVariance: Variance,
  variancesOf: (adt: DefId) => readonly Variance[],
  use: (param: number, variance: Variance) => void,
): void {
  const visit = (arg: GenericArg, variance: Variance): void => {
    if ((arg.flags & Flags.param) === 0 || variance === 'bivariant') return;
    switch (arg.kind) {
      case 'param':
      case 'earlyParam':
        return use(arg.index, variance);
      case 'ref':
        visit(arg.region, variance);
        return visit(arg.pointee, arg.mutable ? 'invariant' : variance);
      case 'rawPtr':
        return visit(arg.pointee, arg.mutable ? 'invariant' : variance);
      case 'array':
      case 'slice':
        return visit(arg.element, variance);
      case 'tuple':
        return arg.elements.forEach((element) => visit(element, variance));
      case 'adt': {
        const declared = variancesOf(arg.def);
        return arg.args.forEach((inner, i) => visit(inner, compose(variance, declared[i])));
      }
      case 'alias':
        return arg.args.forEach((inner) => visit(inner, 'invariant'));
      case 'fnPtr':
        for (const input of arg.sig.value.inputs) visit(input, compose(variance, 'contravariant'));
        return visit(arg.sig.value.output, variance);
      case 'dynamic':
        arg.bounds.principal?.value.args.forEach((inner) => visit(inner, 'invariant'));
        for (const projection of arg.bounds.projections) visit(projection.value.term, 'invariant');
        return visit(arg.region, variance);
      default:
    }
  };
  visit(root, rootVariance);
}

/** The variance of a use that is `inner` within a place that is `outer`. */
function compose(outer: Variance, inner: Variance): Variance {
  if (outer === 'covariant') return inner;
  if (outer !== 'contravariant') return outer;
  return inner === 'covariant' ? 'contravariant' : inner === 'contravariant' ? 'covariant' : inner;
}

function greatestLowerBound(a: Variance, b: Variance): Variance {
  return a === b || b === 'bivariant' ? a : a === 'bivariant' ? b : 'invariant';
}
