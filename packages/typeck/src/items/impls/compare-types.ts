/** Checks an impl's associated types and constants against the trait's. */
import type { Span } from '@whittle/diagnostics/internal';
import { elaborate } from '@whittle/solver/internal';
import {
  Flags,
  foldWith,
  identityArgs,
  identityTraitRef,
  printTy,
  referencesError,
  substitute,
} from '@whittle/ty/internal';
import type { AssocItem, Ty, TyCtxt } from '@whittle/ty/internal';
import { expectNode } from '../../collect/hir-index.js';
import { argsInTrait, declaredSignature } from '../../collect/method-opaques.js';
import { assumedWellFormed, Proof } from '../proof.js';
import { compareLifetimes, compareParams, proveWhereClauses, type ItemPair } from './compare-generics.js';

export function compareConst(tcx: TyCtxt, pair: ItemPair): void {
  const { item, traitItem } = pair;
  const declared = substitute(tcx, tcx.typeOf(traitItem.def), argsInTrait(tcx, item));
  const written = tcx.typeOf(item.def);
  if (declared === written || referencesError([declared, written])) return;
  const { span } = expectNode(tcx, item.def, 'const').type;
  const proof = new Proof(tcx, item.def);
  const [expected, found] = proof.normalize([declared, written], span);
  if (!proof.infcx.sub(proof.at(tcx.def(item.def).span), found, expected)) return void proof.finish(undefined, 'E0308');
  tcx.diagnostics
    .error('E0326', span, `implemented const \`${item.name}\` has an incompatible type for trait`)
    .primary(`expected \`${printTy(tcx, expected)}\`, found \`${printTy(tcx, found)}\``)
    .note('type in trait', tcx.def(traitItem.def).span);
}

export function compareType(tcx: TyCtxt, pair: ItemPair): void {
  const { item } = pair;
  if (item.opaqueOfMethod) {
    return checkTypeMeetsBounds(tcx, item, expectNode(tcx, item.opaqueOfMethod, 'fn').signature.decl.outputSpan);
  }
  if (!compareParams(tcx, pair) || !compareLifetimes(tcx, pair)) return;
  if (tcx.predicatesOf(item.def).own.length > 0 && !proveWhereClauses(tcx, pair).finish()) return;
  const { type } = expectNode(tcx, item.def, 'typeAlias');
  if (type) checkTypeMeetsBounds(tcx, item, type.span);
}

/** Checks the value of an associated type, in an impl or as a trait's default, against the bounds that the trait declares. */
export function checkTypeMeetsBounds(tcx: TyCtxt, item: AssocItem, span: Span): void {
  const { traitItem, container, containerKind } = item;
  const traitRef = containerKind === 'trait' ? identityTraitRef(tcx, container) : tcx.implHeader(container)?.traitRef;
  const value = tcx.typeOf(item.def);
  if (!traitItem || !traitRef || referencesError(value)) return;
  const args = argsInTrait(tcx, item);
  const containerArgs = identityArgs(tcx, container);
  // A `default type` is opaque to projection, but its bounds are about the value written here.
  const reveal = (ty: Ty): Ty | null => {
    if (ty.kind !== 'alias' || ty.def !== traitItem || traitRef.args.some((arg, i) => arg !== ty.args[i])) return null;
    return substitute(tcx, value, [...containerArgs, ...ty.args.slice(traitRef.args.length)]);
  };
  const proof = new Proof(tcx, item.def);
  const bounds = tcx.itemBounds(traitItem);
  // Naming the type in its bounds takes the trait's where-clauses on it, so an impl cannot just leave those out.
  const conditions = bounds.length > 0 && !item.opaqueOfMethod ? tcx.predicatesOf(traitItem).own : [];
  for (const bound of [...bounds, ...conditions]) {
    const predicate = foldWith(tcx, substitute(tcx, bound.predicate, args), { flags: Flags.projection, ty: reveal });
    for (const implied of elaborate(tcx, [predicate])) {
      proof.require(implied, span, { kind: 'whereClause', item: traitItem, boundSpan: bound.span });
    }
  }
  const traitMethod = item.opaqueOfMethod && tcx.assocItem(item.opaqueOfMethod).traitItem;
  const sig = traitMethod && declaredSignature(tcx, item, traitMethod);
  proof.finish([...assumedWellFormed(tcx, item.def), ...(sig ? [...sig.inputs, sig.output] : [])]);
}
