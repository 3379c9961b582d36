/** Walks up the specialization graph: to the definition that an impl inherits, and to that definition's arguments. */
import { bug, NO_SPAN } from '@whittle/diagnostics/internal';
import { eraseRegions, Flags, foldWith, implItemFor, substitute, traitPredicate } from '@whittle/ty/internal';
import type { GenericArgs, ParamEnv, TraitRef, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Fulfillment } from '../fulfill/fulfillment.js';
import { implOf } from '../impls/headers.js';
import { matchImpl, requireImplPredicates } from '../impls/match-impl.js';
import { InferCtxt } from '../infer/context.js';
import { makeCause, withPredicate } from '../obligation.js';
import { normalizeErasingRegions } from '../project/erasing-regions.js';
import { normalize } from '../project/normalize.js';

export interface LeafDefinition {
  readonly item: DefId;
  /** The impl that holds `item`, or the trait. */
  readonly container: DefId;
  /** Whether no impl below can override it. */
  readonly isFinal: boolean;
}

/** `impl`, then the impls that it specializes, nearest first. The trait is not listed. */
export function ancestors(tcx: TyCtxt, impl: DefId): readonly DefId[] {
  const found = new Set([impl]);
  for (const def of found) for (const parent of tcx.implParents(def)) found.add(parent);
  return [...found];
}

/** The definition of `traitItem` that `impl` has or inherits. */
export function leafDefinition(tcx: TyCtxt, impl: DefId, traitItem: DefId): LeafDefinition | null {
  const own = implItemFor(tcx, impl, traitItem);
  if (own) return { item: own.def, container: impl, isFinal: !own.isDefault };
  const inherited = inheritedDefinitions(tcx, impl, traitItem).at(0);
  if (!inherited || inherited.isFinal) return inherited ?? null;
  // Leaving out a type or a constant settles it, since code may rely on its value. A method stays open.
  const header = implOf(tcx, impl);
  const isFinal =
    tcx.def(traitItem).kind !== 'assocFn' && header !== null && !header.isDefault && header.priority === null;
  return { ...inherited, isFinal };
}

/** The definitions that `impl` would inherit if it left `traitItem` out. Only an intersection can have several. */
export function inheritedDefinitions(tcx: TyCtxt, impl: DefId, traitItem: DefId): readonly LeafDefinition[] {
  const parents = tcx.implParents(impl);
  const trait = tcx.parent(traitItem);
  if (parents.length === 0) {
    return tcx.assocItem(traitItem).hasValue ? [{ item: traitItem, container: trait, isFinal: false }] : [];
  }
  const byItem = new Map<DefId, LeafDefinition>();
  for (const parent of parents) {
    const definition = leafDefinition(tcx, parent, traitItem);
    if (definition && !byItem.get(definition.item)?.isFinal) byItem.set(definition.item, definition);
  }
  const all = [...byItem.values()];
  const overrides = (a: LeafDefinition, b: LeafDefinition) =>
    a !== b && a.container !== trait && (b.container === trait || ancestors(tcx, a.container).includes(b.container));
  return all.filter((definition) => !all.some((other) => overrides(other, definition)));
}

/**
 * The arguments of `target`, an ancestor of `impl` or its trait, that correspond to `args` of `impl`. The target's
 * where-clauses are solved too, because a parameter may be fixed only by a projection:
 *
 *     impl<S: Source<Unit = U>, U> Sizes for S {}
 *     impl Sizes for Wide {}                          // S = Wide, U = <Wide as Source>::Unit
 */
export function translateSubsts(
  tcx: TyCtxt,
  env: ParamEnv,
  impl: DefId,
  args: GenericArgs,
  target: DefId,
): GenericArgs {
  if (target === impl) return args;
  const header = implOf(tcx, impl) ?? bug(`\`${impl}\` implements no trait`);
  const traitRef = normalizeErasingRegions(tcx, env, substitute(tcx, header.traitRef, args));
  if (target === traitRef.def) return traitRef.args;
  const infcx = new InferCtxt(tcx, { projection: 'any' });
  return groundArgs(
    infcx,
    solveArgs(infcx, env, traitRef, target) ?? bug(`\`${impl}\` does not specialize \`${target}\``),
  );
}

/** The arguments of `target` in terms of the parameters of `impl`, as type checking sees them; null if some stay open. */
export function translateSubstsKeepingRegions(tcx: TyCtxt, impl: DefId, target: DefId): GenericArgs | null {
  const header = implOf(tcx, impl);
  const infcx = new InferCtxt(tcx, { regions: 'collect' });
  const args = header && infcx.resolve(solveArgs(infcx, tcx.paramEnvOf(impl), header.traitRef, target));
  return args && (args.flags & Flags.nonRegionInfer) === 0 ? args : null;
}

/** Resolves the arguments of an impl. One that nothing fixes belongs to an impl that is already reported. */
export function groundArgs(infcx: InferCtxt, args: GenericArgs): GenericArgs {
  const { tcx } = infcx;
  return foldWith(tcx, eraseRegions(tcx, infcx.resolve(args)), {
    flags: Flags.nonRegionInfer,
    ty: (ty) => (ty.kind === 'infer' ? tcx.types.error : null),
    constant: (constant) => (constant.kind === 'infer' ? tcx.errorConst : null),
  });
}

function solveArgs(infcx: InferCtxt, env: ParamEnv, traitRef: TraitRef, target: DefId): GenericArgs | null {
  const fulfillment = new Fulfillment(infcx);
  const site = fulfillment.at(makeCause(NO_SPAN), env);
  const ancestor = implOf(infcx.tcx, target);
  const args = ancestor && matchImpl(infcx, site, ancestor, normalize(infcx, site, traitRef.args));
  if (!args || (args.flags & Flags.infer) === 0) return args;
  requireImplPredicates(infcx, withPredicate(site, traitPredicate(traitRef)), target, args, site.out);
  fulfillment.selectWherePossible();
  return args;
}
