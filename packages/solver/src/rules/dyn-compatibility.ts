/** Which traits can be made into `dyn` types, and which of their methods have a place in a vtable. */
import type { Span } from '@whittle/diagnostics/internal';
import { allPredicatesOf, bind, defineQuery, eraseRegions, identityTraitRef } from '@whittle/ty/internal';
import { ownParams, traitRefOfProjection, walk } from '@whittle/ty/internal';
import type { AssocItem, GenericArg, Predicate, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { elaborate, supertraitDefs, supertraits } from '../env/elaborate.js';

export interface DynViolation {
  /** Finishes "...because". */
  readonly reason: string;
  readonly span: Span;
  /** An item that `where Self: Sized` would leave out of `dyn` types. */
  readonly item: DefId | null;
}

export function isDynCompatible(tcx: TyCtxt, trait: DefId): boolean {
  return dynViolations(tcx, trait).length === 0;
}

export const dynViolations = defineQuery(
  'dynViolations',
  (tcx, trait: DefId): readonly DynViolation[] => supertraitDefs(tcx, trait).flatMap((def) => ownViolations(tcx, def)),
  { isSilent: true, recover: () => [] },
);

/** Whether a trait's function has a vtable slot. */
export function isVtableMethod(tcx: TyCtxt, method: DefId): boolean {
  const item = tcx.assocItem(method);
  return item.kind === 'fn' && !requiresSizedSelf(tcx, method) && methodProblem(tcx, item) === null;
}

/** Whether a trait, or one of its items, is only for sized types. */
export const requiresSizedSelf = defineQuery(
  'requiresSizedSelf',
  (tcx, def: DefId): boolean => {
    const onSelf = allPredicatesOf(tcx, def).flatMap(({ predicate }) => (isBoundOnSelf(predicate) ? [predicate] : []));
    return elaborate(tcx, onSelf).some(
      (bound) => bound.kind === 'trait' && isBoundOnSelf(bound) && tcx.isLangItem(bound.traitRef.def, 'sized'),
    );
  },
  { isSilent: true, recover: () => false },
);

function ownViolations(tcx: TyCtxt, trait: DefId): DynViolation[] {
  const { span } = tcx.def(trait);
  if (tcx.isLangItem(trait, 'sized')) return [{ reason: 'it requires `Self: Sized`', span, item: null }];
  const violations: DynViolation[] = [];
  const usesSelf = 'it uses `Self` as a type parameter';
  for (const { predicate, span: boundSpan } of [...tcx.superPredicatesOf(trait), ...tcx.predicatesOf(trait).own]) {
    if (passesSelfAsArgument(tcx, trait, predicate, false))
      violations.push({ reason: usesSelf, span: boundSpan, item: null });
  }
  for (const item of tcx.assocItems(trait)) {
    if (item.opaqueOfMethod || requiresSizedSelf(tcx, item.def)) continue;
    const reason = itemProblem(tcx, item);
    if (reason) violations.push({ reason, span: tcx.def(item.def).nameSpan, item: item.def });
    if (reason || item.kind !== 'type') continue;
    for (const bound of tcx.itemBounds(item.def)) {
      if (passesSelfAsArgument(tcx, trait, bound.predicate, true))
        violations.push({ reason: usesSelf, span: bound.span, item: null });
    }
  }
  return violations;
}

function itemProblem(tcx: TyCtxt, item: AssocItem): string | null {
  if (item.kind === 'fn') return methodProblem(tcx, item);
  if (item.kind === 'const') return `it contains the associated \`const\` \`${item.name}\``;
  return ownParams(tcx.genericsOf(item.def)).length > 0
    ? `it contains the generic associated type \`${item.name}\``
    : null;
}

function methodProblem(tcx: TyCtxt, { def, name, container, hasSelf }: AssocItem): string | null {
  if (!hasSelf) return `associated function \`${name}\` has no \`self\` parameter`;
  const { inputs, output } = tcx.fnSig(def).value;
  if (inputs.slice(1).some((input) => mentionsSelf(tcx, container, input, true))) {
    return `method \`${name}\` references the \`Self\` type in a parameter`;
  }
  if (tcx.assocItems(container).some((other) => other.opaqueOfMethod === def)) {
    return `method \`${name}\` references an \`impl Trait\` type in its return type`;
  }
  if (mentionsSelf(tcx, container, output, true))
    return `method \`${name}\` references the \`Self\` type in its return type`;
  if (ownParams(tcx.genericsOf(def)).some(({ kind }) => kind !== 'lifetime'))
    return `method \`${name}\` has generic type parameters`;
  if (!isSelf(inputs[0]) && !canDispatchOn(tcx, inputs[0]))
    return `method \`${name}\`'s \`self\` parameter cannot be dispatched on`;
  const isHarmless = (predicate: Predicate) =>
    predicate.kind === 'typeOutlives' ||
    (predicate.kind === 'trait' && isBoundOnSelf(predicate) && tcx.traitDef(predicate.traitRef.def).isAuto);
  const restrictsSelf = tcx
    .predicatesOf(def)
    .own.some(({ predicate }) => !isHarmless(predicate) && mentionsSelf(tcx, container, predicate, true));
  return restrictsSelf ? `method \`${name}\` references the \`Self\` type in its \`where\` clause` : null;
}

/** A receiver must be one pointer to `Self`, in any number of wrappers, so that it can be made thin again. */
function canDispatchOn(tcx: TyCtxt, receiver: Ty): boolean {
  if (receiver.kind === 'ref' || receiver.kind === 'rawPtr') return isSelf(receiver.pointee);
  if (receiver.kind !== 'adt') return receiver.kind === 'error';
  return receiver.args.some((arg) => {
    if (arg.sort !== 'type') return false;
    return tcx.isLangItem(receiver.def, 'pin')
      ? canDispatchOn(tcx, arg)
      : isSelf(arg) || (tcx.isLocal(receiver.def) && canDispatchOn(tcx, arg));
  });
}

function passesSelfAsArgument(tcx: TyCtxt, trait: DefId, predicate: Predicate, allowsProjections: boolean): boolean {
  const args =
    predicate.kind === 'trait' ? predicate.traitRef.args : predicate.kind === 'projection' ? predicate.alias.args : [];
  return args.slice(1).some((arg) => mentionsSelf(tcx, trait, arg, allowsProjections));
}

/** `Self::Name` is no mention where `Name` belongs to the trait or a supertrait: the `dyn` type says what it is. */
function mentionsSelf(tcx: TyCtxt, trait: DefId, value: unknown, allowsProjections: boolean): boolean {
  let found = false;
  walk(value, (arg) => {
    found ||= isSelf(arg);
    if (arg.kind === 'unevaluated') return false;
    if (!allowsProjections || arg.kind !== 'alias' || arg.aliasKind !== 'projection') return !found;
    const { def, args } = eraseRegions(tcx, traitRefOfProjection(tcx, arg));
    const isSame = (a: GenericArg, b: GenericArg) =>
      a === b || ((a.outerBinder > 0 || b.outerBinder > 0) && a.kind === b.kind) || a.sort === 'region';
    return !supertraits(tcx, bind(identityTraitRef(tcx, trait))).some(
      ({ value: supertrait }) =>
        supertrait.def === def && eraseRegions(tcx, supertrait.args).every((own, i) => isSame(own, args[i])),
    );
  });
  return found;
}

function isSelf(arg: GenericArg): boolean {
  return arg.sort === 'type' && arg.kind === 'param' && arg.index === 0;
}

function isBoundOnSelf(predicate: Predicate): boolean {
  return predicate.kind === 'trait' && isSelf(predicate.traitRef.args[0]);
}
