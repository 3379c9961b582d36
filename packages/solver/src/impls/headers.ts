/** One view of trait impls and of the members of function families, which share their order, graph and lookup. */
import {
  defineQuery,
  defineState,
  eraseBoundRegions,
  type GenericArg,
  type ImplHeader,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export interface Impl extends ImplHeader {
  readonly def: DefId;
  /** The priority that it competes with: 1 where none is written. */
  readonly rank: number;
  /** `impl<F: FnPtr> Trait for F` stands for one impl for each signature, and is no candidate for other types. */
  readonly isForFnPointers: boolean;
}

/** For an impl of a trait, or a member of a family; null for anything else. */
export const implOf = defineQuery('implHeaderOf', (tcx, def: DefId): Impl | null => {
  const header = tcx.def(def).kind === 'impl' ? tcx.implHeader(def) : memberHeader(tcx, def);
  if (!header) return null;
  const { traitRef, polarity, isUnsafe, isDefault, priority } = header;
  const isForFnPointers = traitRef.args[0].kind === 'param' && requiresFnPointer(tcx, def, traitRef.args[0]);
  return { def, traitRef, polarity, isUnsafe, isDefault, priority, rank: priority ?? 1, isForFnPointers };
});

/** The impls and family members of the local crate, by trait or family, in source order. */
export const localImpls = defineState((tcx): ReadonlyMap<DefId, readonly Impl[]> => {
  const byTrait = new Map<DefId, Impl[]>();
  for (const node of tcx.hir?.nodes ?? []) {
    const impl =
      node.kind === 'impl' || (node.kind === 'fn' && tcx.def(node.def).family) ? implOf(tcx, node.def) : null;
    if (!impl) continue;
    const siblings = byTrait.get(impl.traitRef.def);
    if (siblings) siblings.push(impl);
    else byTrait.set(impl.traitRef.def, [impl]);
  }
  return byTrait;
});

/**
 * `fn abs<T: Signed>(value: T) -> T` is as `impl<T: Signed> abs<T> for T`. The header holds
 * any type arguments that calls have to write, the parameter types, then the result.
 */
function memberHeader(tcx: TyCtxt, member: DefId): ImplHeader | null {
  const { family } = tcx.def(member);
  if (!family) return null;
  const { inputs, output, isUnsafe } = eraseBoundRegions(tcx, tcx.fnSig(member));
  const { params } = tcx.genericsOf(family);
  const declared = params[0].isSynthetic ? [] : tcx.genericsOf(member).params;
  const written = declared.filter(({ kind, isSynthetic }) => kind === 'type' && !isSynthetic);
  const args = [...written.map(({ index, name }) => tcx.mkParam(index, name)), ...inputs, output];
  if (args.length !== params.length) return null;
  const traitRef = tcx.mkTraitRef(family, args);
  return { traitRef, polarity: 'positive', isUnsafe, isDefault: false, priority: tcx.def(member).attributes.priority };
}

function requiresFnPointer(tcx: TyCtxt, impl: DefId, self: GenericArg): boolean {
  return tcx.predicatesOf(impl).own.some(({ predicate }) => {
    return (
      predicate.kind === 'trait' &&
      predicate.traitRef.args[0] === self &&
      tcx.isLangItem(predicate.traitRef.def, 'fn_ptr_trait')
    );
  });
}
