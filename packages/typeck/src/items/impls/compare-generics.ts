/** Compares the parameters and where-clauses of an impl's item with those of the trait's. */
import { countOf } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { makeCause, makeParamEnv } from '@whittle/solver/internal';
import { allPredicatesOf, ownParams, printTy, referencesError, substitute, traitPredicate } from '@whittle/ty/internal';
import type { AssocItem, GenericParamDef, TraitRef, TyCtxt } from '@whittle/ty/internal';
import { argsInTrait } from '../../collect/method-opaques.js';
import { Proof } from '../proof.js';

export interface ItemPair {
  readonly item: AssocItem;
  readonly traitItem: AssocItem;
  /** The header of the impl. */
  readonly traitRef: TraitRef;
}

/** Whether both have the same type and const parameters. */
export function compareParams(tcx: TyCtxt, pair: ItemPair): boolean {
  if (!hasOwnParams(tcx, pair.item) && !hasOwnParams(tcx, pair.traitItem)) return true;
  const ours = nonLifetimes(tcx, pair.item);
  const theirs = nonLifetimes(tcx, pair.traitItem);
  if (ours.length !== theirs.length) return reportParamCount(tcx, pair, ours, theirs);
  return ours.every((param, i) => compareParam(tcx, pair, param, theirs[i]));
}

/** Whether both have as many early-bound lifetimes. Late-bound ones are compared with the signatures. */
export function compareLifetimes(tcx: TyCtxt, { item, traitItem }: ItemPair): boolean {
  if (!hasOwnParams(tcx, item) && !hasOwnParams(tcx, traitItem)) return true;
  const count = ({ def }: AssocItem): number =>
    ownParams(tcx.genericsOf(def)).filter(({ kind }) => kind === 'lifetime').length;
  if (count(item) === count(traitItem)) return true;
  tcx.diagnostics
    .error(
      'E0195',
      genericsSpan(tcx, item),
      `lifetime parameters or bounds on ${describe(item)} do not match the trait declaration`,
    )
    .primary('lifetimes do not match the item in the trait')
    .label(genericsSpan(tcx, traitItem), 'lifetimes in impl do not match this item in trait');
  return false;
}

/** Starts a proof that assumes only what the trait's item promises, and asks for what the impl's item demands. */
export function proveWhereClauses(tcx: TyCtxt, pair: ItemPair): Proof {
  const { item, traitItem, traitRef } = pair;
  const demanded = tcx.predicatesOf(item.def).own;
  const promised = tcx.predicatesOf(traitItem.def).own;
  if (demanded.length === 0 && promised.length === 0) return new Proof(tcx, item.def);
  const args = argsInTrait(tcx, item);
  const assumptions = [
    ...allPredicatesOf(tcx, item.container).map(({ predicate }) => predicate),
    ...promised.map(({ predicate }) => substitute(tcx, predicate, args)),
    ...(tcx.implHeader(item.container)?.isDefault ? [traitPredicate(traitRef)] : []),
  ];
  const proof = new Proof(tcx, item.def, makeParamEnv(tcx, assumptions, makeCause(tcx.def(item.def).span, item.def)));
  for (const { predicate, span } of demanded) {
    proof.require(predicate, span, { kind: 'compareImplItem', implItem: item.def, traitItem: traitItem.def });
  }
  return proof;
}

function describe({ kind, name, hasSelf }: AssocItem): string {
  return `${kind !== 'fn' ? kind : hasSelf ? 'method' : 'associated function'} \`${name}\``;
}

function hasOwnParams(tcx: TyCtxt, { def }: AssocItem): boolean {
  const { params, parentCount } = tcx.genericsOf(def);
  return params.length > parentCount;
}

function nonLifetimes(tcx: TyCtxt, { def }: AssocItem): GenericParamDef[] {
  return ownParams(tcx.genericsOf(def)).filter((param) => param.kind !== 'lifetime');
}

function writtenGenerics(tcx: TyCtxt, { def }: AssocItem): hir.Generics | null {
  const node = tcx.hirNode(def);
  return node && 'generics' in node ? node.generics : null;
}

function genericsSpan(tcx: TyCtxt, item: AssocItem) {
  return writtenGenerics(tcx, item)?.span ?? tcx.def(item.def).span;
}

function reportParamCount(
  tcx: TyCtxt,
  { item, traitItem }: ItemPair,
  ours: readonly GenericParamDef[],
  theirs: readonly GenericParamDef[],
): false {
  const types = (params: readonly GenericParamDef[]): number => params.filter((param) => param.kind === 'type').length;
  const kind = types(ours) === types(theirs) ? 'const' : 'type';
  const [found, expected] = [ours, theirs].map((params) =>
    countOf(params.filter((param) => param.kind === kind).length, `${kind} parameter`),
  );
  const span = writtenGenerics(tcx, item)?.params.find((param) => param.kind !== 'lifetime' || !param.isElided)?.span;
  tcx.diagnostics
    .error(
      'E0049',
      span ?? genericsSpan(tcx, item),
      `${describe(item)} has ${found} but its trait declaration has ${expected}`,
    )
    .primary(`found ${found}`)
    .label(genericsSpan(tcx, traitItem), `expected ${expected}`);
  return false;
}

function compareParam(
  tcx: TyCtxt,
  { item, traitRef }: ItemPair,
  ours: GenericParamDef,
  theirs: GenericParamDef,
): boolean {
  const [found, expected] = [ours, theirs].map(({ kind, def }) =>
    kind === 'const' ? `const parameter of type \`${printTy(tcx, tcx.typeOf(def))}\`` : 'type parameter',
  );
  if (found !== expected) {
    if (ours.kind === 'const' && referencesError(tcx.typeOf(ours.def))) return false;
    const message = `${describe(item)} has an incompatible generic parameter for trait \`${tcx.def(traitRef.def).name}\``;
    tcx.diagnostics
      .error('E0053', ours.span, message)
      .primary(`found ${found}`)
      .label(theirs.span, `expected ${expected}`);
    return false;
  }
  if (ours.isSynthetic === theirs.isSynthetic) return true;
  tcx.diagnostics
    .error('E0643', ours.span, `${describe(item)} has incompatible signature for trait`)
    .primary(
      ours.isSynthetic
        ? 'expected generic parameter, found `impl Trait`'
        : 'expected `impl Trait`, found generic parameter',
    )
    .label(theirs.span, 'declaration in trait here');
  return false;
}
