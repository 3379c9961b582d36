/** Turns the tables of a finished inference into `TypeckResults`, which hold no variables. */
import { Flags, isScalar, TypeFolder } from '@whittle/ty/internal';
import type { Const, Interned, Region, Ty } from '@whittle/ty/internal';
import { nameOmittedLifetimes, repeatsVariable } from '../../collect/lower/index.js';
import type { FnCtxt } from '../context.js';
import { reportUninferredNode } from '../errors/ambiguity.js';
import { isComparison } from '../expr/operators.js';
import { type LazyMap } from '../lazy-map.js';
import { adjustedType, type Adjustment, type TypeckResults } from '../results.js';
import { collectHiddenTypes } from './opaque-types.js';

export function writeBack(fcx: FnCtxt): TypeckResults {
  const resolver = new Resolver(fcx, true);
  const { nodeTypes, nodeArgs, adjustments, patternAdjustments, signature } = fcx;
  for (let id = 0; id < nodeTypes.length; id++) {
    resolver.node = id;
    if (nodeTypes[id]) nodeTypes[id] = resolver.ty(nodeTypes[id]);
    const args = nodeArgs[id];
    if (args) nodeArgs[id] = resolver.list(args);
    const steps = adjustments[id];
    if (steps) adjustments[id] = resolveAdjustments(resolver, steps);
    const peeled = patternAdjustments[id];
    if (peeled) patternAdjustments[id] = peeled.map((ty) => resolver.ty(ty));
  }
  return {
    owner: fcx.owner,
    nodeTypes,
    nodeArgs: forKeeping(nodeArgs),
    typeDependentDefs: forKeeping(fcx.typeDependentDefs),
    adjustments: forKeeping(adjustments),
    fieldIndices: forKeeping(fcx.fieldIndices),
    baseFieldTypes: resolveValues(resolver, fcx.baseFieldTypes),
    bindingModes: forKeeping(fcx.bindingModes),
    patternAdjustments: forKeeping(patternAdjustments),
    castKinds: fcx.castKinds.entries,
    closureCaptures: resolveValues(resolver, fcx.closureCaptures),
    closureKindOrigins: resolveValues(resolver, fcx.closureKindOrigins),
    signature: signature && resolver.fold(signature),
    closureSignatures: resolveValues(resolver, fcx.closureSignatures),
    nestedBodyTypes: resolveValues(resolver, fcx.nestedBodyTypes),
    userTypes: resolveUserTypes(fcx),
    hiddenTypes: collectHiddenTypes(fcx, (ty) => resolver.ty(ty)),
    tainted: fcx.infcx.tainted,
  };
}

function resolveAdjustments(resolver: Resolver, adjustments: readonly Adjustment[]): readonly Adjustment[] {
  return adjustments.map((adjustment) => {
    const target = resolver.ty(adjustment.target);
    return target === adjustment.target ? adjustment : { step: adjustment.step, target };
  });
}

function resolveValues<Key, Value>(resolver: Resolver, map: LazyMap<Key, Value>): ReadonlyMap<Key, Value> {
  if (map.entries.size > 0) for (const [key, value] of map.entries) map.set(key, resolver.fold(value));
  return map.entries;
}

/** Operators on scalars and the indexing of arrays and slices by `usize` need no call, however they were inferred. */
export function recognizeBuiltinOperators(fcx: FnCtxt): void {
  const hasScalarType = (id: number): boolean => isScalar(fcx.shallow(fcx.nodeTypes[id]));
  const dropBorrow = (id: number): void => {
    const adjustments = fcx.adjustments[id] ?? [];
    const borrow = adjustments.findLastIndex(({ step }) => step.kind === 'borrow');
    fcx.adjustments[id] = borrow > 0 ? adjustments.slice(0, borrow) : undefined;
  };
  for (const expr of fcx.overloadedOperators) {
    if (expr.kind === 'unary') {
      if (!hasScalarType(expr.operand.id)) continue;
    } else if (expr.kind === 'index') {
      const base = fcx.resolve(adjustedType(fcx, expr.base.id));
      const isSequence = base.kind === 'ref' && (base.pointee.kind === 'array' || base.pointee.kind === 'slice');
      if (!isSequence || fcx.shallow(adjustedType(fcx, expr.index.id)) !== fcx.tcx.types.usize) continue;
      dropBorrow(expr.base.id);
    } else {
      const [left, right] = expr.kind === 'binary' ? [expr.left, expr.right] : [expr.target, expr.value];
      if (!hasScalarType(left.id) || !hasScalarType(right.id)) continue;
      if (expr.kind === 'assignOp' || isComparison(expr.operator)) dropBorrow(left.id);
      if (isComparison(expr.operator)) dropBorrow(right.id);
    }
    fcx.typeDependentDefs[expr.id] = undefined;
    fcx.nodeArgs[expr.id] = undefined;
  }
}

const NO_ENTRIES: readonly undefined[] = [];

/** The results of every body are kept, and many of their tables are empty. */
function forKeeping<Value>(table: readonly (Value | undefined)[]): readonly (Value | undefined)[] {
  for (let id = 0; id < table.length; id++) if (table[id] !== undefined) return table;
  return NO_ENTRIES;
}

/** Written lifetimes are kept. All the places of one `_` get the same lifetimes. */
function resolveUserTypes(fcx: FnCtxt): TypeckResults['userTypes'] {
  for (const [node, written] of fcx.userTypes.entries) {
    const shared = written.kind === 'type' && repeatsVariable(written.ty) ? new Map<Ty, Ty>() : null;
    fcx.userTypes.set(node, new Resolver(fcx, false, shared).fold(written));
  }
  return fcx.userTypes.entries;
}

class Resolver extends TypeFolder {
  /** The node being resolved, for the report of a variable that is left. */
  node = 0;
  private readonly wanted: number;

  constructor(
    private readonly fcx: FnCtxt,
    private readonly erasesRegions: boolean,
    private readonly shared: Map<Ty, Ty> | null = null,
  ) {
    super(fcx.tcx);
    this.wanted = Flags.nonRegionInfer | Flags.error | (erasesRegions ? Flags.freeRegion : 0);
  }

  wants(value: Interned): boolean {
    return (value.flags & this.wanted) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    if (ty.kind === 'error') return this.fcx.errorType();
    if (ty.kind !== 'infer') return this.superFoldTy(ty);
    const resolved = this.fcx.shallow(ty);
    if (resolved.kind !== 'infer') return this.erasesRegions ? this.ty(resolved) : this.fillIn(ty, resolved);
    this.reportUnresolved(resolved);
    return this.fcx.errorType();
  }

  protected override foldRegion(region: Region): Region {
    if (region.kind === 'error') this.fcx.infcx.tainted = true;
    return this.erasesRegions ? this.interner.regions.erased : region;
  }

  protected override foldConst(constant: Const): Const {
    const resolved = this.fcx.infcx.shallowResolveConst(constant);
    if (resolved.kind === 'infer') this.reportUnresolved(resolved);
    if (resolved.kind !== 'infer' && resolved.kind !== 'error') return this.superFoldConst(resolved);
    this.fcx.infcx.tainted = true;
    return this.interner.errorConst;
  }

  private fillIn(variable: Ty, resolved: Ty): Ty {
    const { fcx, shared } = this;
    const erased = new Resolver(fcx, true).ty(resolved);
    if (!shared) return erased;
    const named = shared.get(variable) ?? nameOmittedLifetimes(fcx.tcx, fcx.owner, erased);
    shared.set(variable, named);
    return named;
  }

  private reportUnresolved(variable: Ty | Const): void {
    if (!this.fcx.infcx.tainted) reportUninferredNode(this.fcx, this.node, variable);
  }
}
