/** Checks the generic parameters and where-clauses of an item. */
import type * as hir from '@whittle/hir/internal';
import { elaborate, requirePredicateWellFormed } from '@whittle/solver/internal';
import {
  argsFor,
  constHasType,
  eraseRegions,
  Flags,
  hasFlags,
  ownParams,
  paramAsArg,
  type SpannedPredicate,
} from '@whittle/ty/internal';
import { isParamSizedBound, predicateKey, printTy, substitute, walk } from '@whittle/ty/internal';
import type { GenericArg, GenericParamDef, Predicate, TyCtxt } from '@whittle/ty/internal';
import { type DefId } from '@whittle/wire/internal';
import { Proof } from '../proof.js';

export type GenericNode = Extract<hir.Node, { generics: hir.Generics }>;

export function checkWhereClauses(proof: Proof): void {
  const { tcx, owner } = proof;
  const { own } = tcx.predicatesOf(owner);
  for (const { predicate, span } of own) {
    if (!isParamSizedBound(tcx, predicate)) requirePredicateWellFormed(proof.infcx, proof.at(span), predicate);
  }
  if (ownParams(tcx.genericsOf(owner)).some((param) => param.hasDefault)) checkDefaults(proof);
  if (own.length > 0) checkGlobalBounds(tcx, proof);
  if (own.length > 1) checkBoundsAreDistinct(proof);
}

/** Lifetimes never choose between clauses, so of two that differ only in those, neither could ever be used. */
function checkBoundsAreDistinct(proof: Proof): void {
  const { tcx, owner } = proof;
  const seen = new Map<string, SpannedPredicate>();
  for (const bound of tcx.predicatesOf(owner).own) {
    if (bound.predicate.kind !== 'trait' || !hasFlags(bound.predicate, Flags.freeRegion)) continue;
    const key = predicateKey(eraseRegions(tcx, bound.predicate));
    const first = seen.get(key);
    if (first) proof.require(first.predicate, first.span);
    else seen.set(key, bound);
  }
}

/** The bounds of an associated type, for these arguments. */
export function requireBoundsWellFormed(proof: Proof, alias: DefId, args: readonly GenericArg[]): void {
  for (const { predicate, span } of proof.tcx.itemBounds(alias)) {
    requirePredicateWellFormed(proof.infcx, proof.at(span), substitute(proof.tcx, predicate, args));
  }
}

/** The rules about single parameters, which need no solver. */
export function checkParams(tcx: TyCtxt, node: GenericNode): void {
  const takesDefaults = node.kind !== 'fn' && node.kind !== 'impl' && tcx.genericsOf(node.def).parent === null;
  for (const param of node.generics.params) {
    if (param.kind === 'lifetime') continue;
    if (param.kind === 'const') checkConstParamType(tcx, param);
    if (!param.default) continue;
    tcx.paramDefault(param.def);
    if (takesDefaults) continue;
    const message = 'defaults for generic parameters are not allowed here';
    if (param.kind === 'type' && node.kind !== 'typeAlias')
      tcx.diagnostics.lint('invalid_type_param_default', param.span, message);
    else tcx.diagnostics.error(null, param.span, message);
  }
}

function checkConstParamType(tcx: TyCtxt, param: hir.ConstParam): void {
  const ty = tcx.typeOf(param.def);
  if (ty.kind === 'int' || ty.kind === 'bool' || ty.kind === 'char' || hasFlags(ty, Flags.error | Flags.alias)) return;
  tcx.diagnostics
    .error(null, param.type.span, `\`${printTy(tcx, ty)}\` is forbidden as the type of a const generic parameter`)
    .note('the only supported types are integers, `bool`, and `char`');
}

/**
 * A default that names no other parameter must be well-formed, and meet the bounds that are about it alone:
 *
 *     struct Wrapper<T: Copy = String>(T);   // no use of the default could ever compile
 */
function checkDefaults(proof: Proof): void {
  const { tcx, owner } = proof;
  const generics = tcx.genericsOf(owner);
  const concreteDefault = (param: GenericParamDef): GenericArg | null => {
    const value = param.hasDefault && param.index >= generics.parentCount ? tcx.paramDefault(param.def) : null;
    return value && !hasFlags(value, Flags.param) ? value : null;
  };
  for (const param of ownParams(generics)) {
    const value = concreteDefault(param);
    if (value) proof.requireWellFormed(value, param.span);
    const written = param.hasDefault ? tcx.paramDefault(param.def) : null;
    if (written?.sort === 'const') proof.require(constHasType(written, tcx.typeOf(param.def)), param.span);
  }
  const args = argsFor(tcx, owner, (param) => concreteDefault(param) ?? paramAsArg(tcx, param));
  const { own } = tcx.predicatesOf(owner);
  const written = new Set(own.map(({ predicate }) => predicateKey(predicate)));
  for (const { predicate, span } of own) {
    const defaulted = substitute(tcx, predicate, args);
    const params = new Set<GenericArg>();
    walk(predicate, (arg) => void (arg.kind === 'param' && params.add(arg)));
    const hasRegions = hasFlags(predicate, Flags.freeRegion | Flags.boundRegion);
    if (
      params.size > 1 ||
      hasRegions ||
      hasFlags(defaulted, Flags.nonRegionParam) ||
      written.has(predicateKey(defaulted))
    )
      continue;
    proof.require(defaulted, span, { kind: 'whereClause', item: owner, boundSpan: span });
  }
}

/** A bound that names no parameter is true or false by itself, and is not simply assumed. */
function checkGlobalBounds(tcx: TyCtxt, { owner }: Proof): void {
  for (const { predicate, span } of tcx.predicatesOf(owner).own) {
    const isAlias = predicate.kind === 'trait' && tcx.traitDef(predicate.traitRef.def).isAlias;
    if (!(isGlobal(predicate) || isAlias) || tcx.hasFeature('trivial_bounds')) continue;
    const proof = new Proof(tcx, owner, tcx.emptyParamEnv);
    const note = 'add `#![feature(trivial_bounds)]` to the crate attributes to allow a bound that never holds';
    for (const implied of elaborate(tcx, [predicate]))
      if (isGlobal(implied)) proof.require(implied, span, { kind: 'rule', note });
    proof.solve();
  }
}

function isGlobal(predicate: Predicate): boolean {
  return (
    predicate.kind !== 'wellFormed' && predicate.boundVars === 0 && !hasFlags(predicate, Flags.param | Flags.error)
  );
}
