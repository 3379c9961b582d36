/** E0207: each parameter of an impl must follow from the types that the impl is for. */
import { implOf } from '@whittle/solver/internal';
import { allPredicatesOf, Flags, referencesError, traitRefOfProjection, walk, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

/** Says whether all is well. */
export function checkParamsConstrained(tcx: TyCtxt, impl: DefId): boolean {
  const { params } = tcx.genericsOf(impl);
  const header = implOf(tcx, impl)?.traitRef;
  const inputs = header?.args ?? tcx.typeOf(impl);
  if (params.length === 0 || referencesError(inputs)) return true;
  const constrained = new Set(paramsIn(inputs, false));
  if (constrained.size === params.length) return true;
  if (referencesError(allPredicatesOf(tcx, impl))) return true;

  const projections = allPredicatesOf(tcx, impl).flatMap(({ predicate }) => {
    if (predicate.kind !== 'projection') return [];
    const { def, args } = traitRefOfProjection(tcx, predicate.alias);
    // An impl cannot fix a parameter through its own associated type.
    return def === header?.def && args === header.args ? [] : [predicate];
  });
  for (let known = -1; known !== constrained.size;) {
    known = constrained.size;
    for (const { alias, term } of projections) {
      if (paramsIn(alias, true).every((index) => constrained.has(index)))
        for (const index of paramsIn(term, false)) constrained.add(index);
    }
  }

  // A lifetime that is left open does harm only if an associated type can hand it out.
  const isMember = tcx.def(impl).family !== null;
  const types = (isMember ? [] : tcx.assocItems(impl)).filter((item) => item.kind === 'type' && !item.opaqueOfMethod);
  const exposed = new Set(types.flatMap((item) => paramsIn(tcx.typeOf(item.def), true)));
  const open = params.filter(
    ({ kind, index }) => !constrained.has(index) && (kind !== 'lifetime' || exposed.has(index)),
  );
  for (const { kind, name, span } of open) {
    tcx.diagnostics
      .error(
        'E0207',
        span,
        `the ${kind} parameter \`${name}\` is not constrained by ${isMember ? "the function's signature or predicates" : 'the impl trait, self type, or predicates'}`,
      )
      .primary(`unconstrained ${kind} parameter`)
      .help(
        isMember
          ? 'use it in a parameter or in the result'
          : `use \`${name}\` in the impl's header, or move it to the items that need it`,
      );
  }
  return open.length === 0;
}

/** The indices of the parameters in `value`, with repeats. Knowing a projection does not tell its arguments. */
export function paramsIn(value: unknown, entersProjections: boolean): number[] {
  const indices: number[] = [];
  walk(value, (arg) => {
    if (arg.kind === 'param' || arg.kind === 'earlyParam') indices.push(arg.index);
    return (
      (arg.flags & Flags.param) !== 0 && (entersProjections || (arg.kind !== 'alias' && arg.kind !== 'unevaluated'))
    );
  });
  return indices;
}
