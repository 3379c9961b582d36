/** Checks a trait impl: its header, and each of its items against the trait's. */
import { isCoherent } from '@whittle/coherence/internal';
import { type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { elaborate } from '@whittle/solver/internal';
import { implItemFor, referencesError, selfTypeOf, substitute } from '@whittle/ty/internal';
import type { ImplHeader, Predicate, TraitRef, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Proof } from '../proof.js';
import { checkWhereClauses } from '../well-formed/generics.js';
import { checkAlwaysApplicable } from './always-applicable.js';
import { compareMethod } from './compare-methods.js';
import { compareConst, compareType } from './compare-types.js';
import { checkNoneMissing } from './missing-items.js';
import { checkOverridable, checkOverride } from './overrides.js';
import { checkBodylessMethod } from './unsatisfiable-methods.js';

export function checkTraitImpl(tcx: TyCtxt, node: hir.ImplItem): void {
  const header = tcx.implHeader(node.def);
  if (!header || referencesError(header.traitRef.args)) return;
  checkPolarity(tcx, node, header);
  checkManualFnImpl(tcx, node, header);
  checkAlwaysApplicable(tcx, node.def, header);
  if (header.polarity !== 'positive' || !isCoherent(tcx, header.traitRef.def)) return;

  const proof = new Proof(tcx, node.def);
  requireHeaderWellFormed(proof, node, header.traitRef);
  checkWhereClauses(proof);
  proof.finish();

  checkItemsAgainstTrait(tcx, node.def, header.traitRef);
  if (!header.isDefault) checkNoneMissing(tcx, node.def, header.traitRef);
}

/** The trait's supertraits and where-clauses must hold for the header, as must everything that they imply. */
function requireHeaderWellFormed(proof: Proof, node: hir.ImplItem, traitRef: TraitRef): void {
  const { tcx } = proof;
  const traitSpan = node.trait?.span ?? node.span;
  traitRef.args.forEach((arg, i) => proof.requireWellFormed(arg, i === 0 ? node.selfType.span : traitSpan));
  // The last predicate of a trait is `Self: Trait` itself.
  for (const bound of tcx.predicatesOf(traitRef.def).own.slice(0, -1)) {
    for (const implied of elaborate(tcx, [substitute(tcx, bound.predicate, traitRef.args)])) {
      // Its parts are among the implied bounds too, and say more exactly what is wrong.
      if (
        implied.kind === 'typeOutlives' &&
        implied.ty.kind !== 'param' &&
        implied.ty.kind !== 'alias' &&
        implied.boundVars === 0
      )
        continue;
      const span = spanToBlame(tcx, node, implied) ?? traitSpan;
      proof.require(proof.normalize(implied, traitSpan), span, {
        kind: 'whereClause',
        item: traitRef.def,
        boundSpan: bound.span,
      });
    }
  }
}

/** The associated type of the impl that a bound is about, or its self type. */
function spanToBlame(tcx: TyCtxt, node: hir.ImplItem, bound: Predicate): Span | null {
  if (bound.kind !== 'trait' && bound.kind !== 'projection') return null;
  const subject = selfTypeOf(bound.kind === 'trait' ? bound.traitRef : bound.alias);
  for (const ty of bound.kind === 'trait' ? [subject] : [bound.term, subject]) {
    const item = ty.kind === 'alias' ? implItemFor(tcx, node.def, ty.def) : null;
    const written = item && tcx.hirNode(item.def);
    if (written?.kind === 'typeAlias' && written.type) return written.type.span;
  }
  return subject === tcx.typeOf(node.def) ? node.selfType.span : null;
}

function checkPolarity(tcx: TyCtxt, node: hir.ImplItem, { polarity, isDefault, traitRef }: ImplHeader): void {
  const { span } = tcx.def(node.def);
  if (isDefault && tcx.traitDef(traitRef.def).isAuto)
    tcx.diagnostics.error(null, span, 'impls of auto traits cannot be default');
  if (polarity !== 'negative') return;
  if (isDefault) tcx.diagnostics.error('E0750', span, 'negative impls cannot be default impls');
  if (node.items.length > 0)
    tcx.diagnostics.error('E0749', tcx.def(node.items[0]).span, 'negative impls cannot have any items');
}

function checkManualFnImpl(tcx: TyCtxt, { trait, span }: hir.ImplItem, { traitRef }: ImplHeader): void {
  if (!tcx.traitDef(traitRef.def).hasParenSugar || tcx.hasFeature('unboxed_closures')) return;
  tcx.diagnostics
    .error('E0183', trait?.span ?? span, `manual implementations of \`${tcx.def(traitRef.def).name}\` are experimental`)
    .help('add `#![feature(unboxed_closures)]` to the crate attributes to enable');
}

function checkItemsAgainstTrait(tcx: TyCtxt, impl: DefId, traitRef: TraitRef): void {
  const mismatched: DefId[] = [];
  for (const item of tcx.assocItems(impl)) {
    checkOverridable(tcx, item);
    if (!item.traitItem || (item.opaqueOfMethod && mismatched.includes(item.opaqueOfMethod))) continue;
    const pair = { item, traitItem: tcx.assocItem(item.traitItem), traitRef };
    if (item.kind === 'type') compareType(tcx, pair);
    else if (item.kind === 'const') compareConst(tcx, pair);
    else if (!compareMethod(tcx, pair)) mismatched.push(item.def);
    else if (item.isBodyless) checkBodylessMethod(tcx, pair);
    if (!item.opaqueOfMethod) checkOverride(tcx, item, item.traitItem);
  }
}
