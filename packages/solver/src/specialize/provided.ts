/** Names a trait's own definition of an item, which `Super::name` can reach and an ordinary path cannot. */
import type { GenericArgs, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

/**
 * A trait's item with its arguments means whichever impl's item applies. With one more argument, which no parameter
 * reads, it means the default in the trait. The choice is thus part of the type, and survives being passed as a value.
 */
export function markAsProvided(tcx: TyCtxt, args: GenericArgs): GenericArgs {
  return tcx.mkArgs([...args, tcx.types.unit]);
}

/** The arguments of the default of `traitItem`, if `args` come from `markAsProvided`; otherwise null. */
export function providedArgs(tcx: TyCtxt, traitItem: DefId, args: GenericArgs): GenericArgs | null {
  return args.length > tcx.genericsOf(traitItem).params.length ? tcx.mkArgs(args.slice(0, -1)) : null;
}
