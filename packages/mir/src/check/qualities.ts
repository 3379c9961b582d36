/**
 * Whether the value of a constant expression has a destructor or a cell in it. The value can tell more than the type:
 *
 *     let nothing: &'static Option<Cell<String>> = &None;
 */
import { destructorOf, isFreeze, needsDrop } from '@whittle/solver/internal';
import { defineQuery, traitOfItem, type ParamEnv, type StoredTable, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { crateOf, type DefId } from '@whittle/wire/internal';
import { typedTreeOf } from '../thir/bodies.js';
import type { AggregateExpr, Expr } from '../thir/tree.js';

export const NEEDS_DROP = 1;
export const HAS_CELL = 2;

/** A union of `NEEDS_DROP` and `HAS_CELL`. */
export type Qualities = number;

const ALL_QUALITIES = NEEDS_DROP | HAS_CELL;

export function qualitiesOf(tcx: TyCtxt, env: ParamEnv, expr: Expr): Qualities {
  // A unit variant needs no look at the others.
  if (expr.kind === 'aggregate' && partsOf(expr).length === 0 && inherentQualities(tcx, expr.ty) === 0) return 0;
  const possible = qualitiesOfType(tcx, env, expr.ty);
  return possible && possible & qualitiesOfValue(tcx, env, expr);
}

export function qualitiesOfType(tcx: TyCtxt, env: ParamEnv, ty: Ty): Qualities {
  return (needsDrop(tcx, env, ty) ? NEEDS_DROP : 0) | (isFreeze(tcx, env, ty) ? 0 : HAS_CELL);
}

/** The qualities that a value of the type has whatever its fields hold. */
export function inherentQualities(tcx: TyCtxt, ty: Ty): Qualities {
  if (ty.kind !== 'adt') return 0;
  const adt = tcx.adtDef(ty.def);
  if (adt.kind === 'union') return ALL_QUALITIES;
  return (destructorOf(tcx, ty.def) ? NEEDS_DROP : 0) | (adt.isUnsafeCell ? HAS_CELL : 0);
}

/** A trait's constant may have any value in an impl. */
export const qualitiesOfConstant: (tcx: TyCtxt, def: DefId) => Qualities = defineQuery(
  'qualitiesOfConstant',
  (tcx, def: DefId) => {
    if (traitOfItem(tcx, def)) return ALL_QUALITIES;
    if (!tcx.isLocal(def))
      return (tcx.libraries.read(crateOf(def), 'constQualities', def) as Qualities | undefined) ?? 0;
    const root = tcx.def(def).kind === 'inlineConst' ? null : typedTreeOf(tcx, def)?.root;
    return root ? qualitiesOf(tcx, tcx.paramEnvOf(def), root.value) : ALL_QUALITIES;
  },
  { recover: () => ALL_QUALITIES, isSilent: true },
);

export const qualitiesTable: StoredTable = {
  name: 'constQualities',
  entries: (tcx) =>
    tcx.crate.nodes
      .filter((node) => node.kind === 'const')
      .map(({ def }) => [def, qualitiesOfConstant(tcx, def)] as const)
      .filter(([, qualities]) => qualities !== 0),
};

function qualitiesOfValue(tcx: TyCtxt, env: ParamEnv, expr: Expr): Qualities {
  const ofAny = (exprs: readonly (Expr | null)[]) =>
    exprs.reduce((found, inner) => (inner ? found | qualitiesOf(tcx, env, inner) : found), 0);
  switch (expr.kind) {
    case 'const':
      if (expr.block) return ofAny([expr.block.value]);
      return expr.value.kind === 'item' ? qualitiesOfConstant(tcx, expr.value.def) : ALL_QUALITIES;
    case 'aggregate':
      return inherentQualities(tcx, expr.ty) | ofAny(partsOf(expr));
    case 'repeat':
    case 'field':
    case 'index':
    case 'ascribe':
    case 'use':
    case 'scope':
      return ofAny([expr.operand]);
    case 'neverToAny':
      return 0;
    case 'block':
      return expr.id === null ? ofAny([expr.tail]) : ALL_QUALITIES;
    case 'if':
      return ofAny([expr.then, expr.else]);
    case 'match':
      return ofAny(expr.arms.map((arm) => arm.body));
    default:
      return ALL_QUALITIES;
  }
}

function partsOf({ fields, base }: AggregateExpr): readonly Expr[] {
  return base ? [...fields, base.value] : fields;
}
