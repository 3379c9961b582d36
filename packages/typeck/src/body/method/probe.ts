/** Picks the item that a method call or a `Type::name` path means, and the adjustments that its receiver needs. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Obligation } from '@whittle/solver/internal';
import { isTyVar, type AssocItem, type Predicate, type Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';
import { borrowAdjustment } from '../infer/adjust.js';
import { Autoderef, DEREF } from '../infer/autoderef.js';
import { pointerAdjustment } from '../infer/coerce.js';
import type { Adjustment } from '../results.js';
import { assembleCandidates, candidateApplies, type Candidate, type Candidates, type Mode } from './candidates.js';

export interface MethodQuery {
  readonly name: string;
  readonly span: Span;
  /** The traits in scope that have an item of this name. */
  readonly traits: readonly DefId[];
  /** The receiver's type, or the type before `::`. */
  readonly selfTy: Ty;
}

export interface MethodPick extends Candidate {
  readonly kind: 'found';
  readonly adjustments: readonly Adjustment[];
  /** What the dereferences among the adjustments need. */
  readonly obligations: readonly Obligation[];
}

export type ProbeFailure =
  | { readonly kind: 'notFound'; readonly unmet: readonly Predicate[]; readonly withoutSelf: readonly Candidate[] }
  | { readonly kind: 'ambiguous'; readonly items: readonly AssocItem[] }
  /** The item would be picked if it could be named here. */
  | { readonly kind: 'private'; readonly item: AssocItem }
  /** The receiver's type is in error or unknown, and that is reported. */
  | { readonly kind: 'reported' };

export type ProbeResult = MethodPick | ProbeFailure;

export function probeMethod(fcx: FnCtxt, query: MethodQuery): ProbeResult {
  const steps = receiverSteps(fcx, query.span, query.selfTy);
  return steps ? probe(fcx, 'methodCall', query, steps) : { kind: 'reported' };
}

export function probeAssociatedItem(fcx: FnCtxt, query: MethodQuery): ProbeResult {
  return probe(fcx, 'path', query, [{ ty: query.selfTy, adjustments: [], obligations: [], array: null }]);
}

/** One of the types that the receiver can be seen as. */
interface Step {
  readonly ty: Ty;
  readonly adjustments: readonly Adjustment[];
  readonly obligations: readonly Obligation[];
  /** The array that becomes the slice `ty` once it is borrowed. */
  readonly array: Ty | null;
}

function receiverSteps(fcx: FnCtxt, span: Span, selfTy: Ty): Step[] | null {
  const derefs = new Autoderef(fcx, span, selfTy);
  const steps: Step[] = [];
  do {
    steps.push({
      ty: derefs.ty,
      adjustments: [...derefs.adjustments],
      obligations: [...derefs.obligations],
      array: null,
    });
  } while (derefs.advance());
  const { ty } = derefs;
  // The methods of what is behind the last pointer could hide any other, so its type has to be known.
  const innermost = ty.kind === 'rawPtr' && fcx.tcx.editionAt(span) !== '2015' ? ty.pointee : ty;
  if (isTyVar(innermost) && fcx.structurallyResolve(span, innermost).kind !== 'error')
    return receiverSteps(fcx, span, selfTy);
  if (fcx.shallow(innermost).kind === 'error') return null;
  if (ty.kind === 'array') steps.push({ ...steps[steps.length - 1], ty: fcx.tcx.mkSlice(ty.element), array: ty });
  return steps;
}

function probe(fcx: FnCtxt, mode: Mode, query: MethodQuery, steps: readonly Step[]): ProbeResult {
  const types = steps.map((step) => step.ty);
  const candidates = assembleCandidates(fcx, mode, query.name, types, query.traits);
  const groups = [candidates.inherent, candidates.extension].filter((group) => group.length > 0);
  return (
    pickAmong(fcx, mode, query.span, steps, groups, null) ?? explainFailure(fcx, mode, query.span, steps, candidates)
  );
}

function explainFailure(
  fcx: FnCtxt,
  mode: Mode,
  span: Span,
  steps: readonly Step[],
  candidates: Candidates,
): ProbeResult {
  const hidden = pickAmong(fcx, mode, span, steps, [candidates.inaccessible], null);
  if (hidden?.kind === 'found') return { kind: 'private', item: hidden.item };
  const unmet: Predicate[] = [];
  pickAmong(fcx, mode, span, steps, [candidates.inherent, candidates.extension], unmet);
  return { kind: 'notFound', unmet, withoutSelf: candidates.withoutSelf };
}

/** At each step: the value as it is, then `&`, then `&mut`, then a `*mut` as `*const`. The first that fits wins. */
function pickAmong(
  fcx: FnCtxt,
  mode: Mode,
  span: Span,
  steps: readonly Step[],
  groups: readonly (readonly Candidate[])[],
  unmet: Predicate[] | null,
): ProbeResult | null {
  for (const step of steps) {
    const { ty } = step;
    const attempt = (selfTy: Ty, adjust: () => Adjustment[]): ProbeResult | null => {
      for (const group of groups) {
        const applicable = group.filter((candidate) => candidateApplies(fcx, mode, span, candidate, selfTy, unmet));
        if (applicable.length === 0) continue;
        const candidate = collapse(applicable);
        if (!candidate) return { kind: 'ambiguous', items: applicable.map(({ item }) => item) };
        const { item, bound } = candidate;
        return {
          kind: 'found',
          item,
          bound,
          adjustments: [...step.adjustments, ...adjust()],
          obligations: step.obligations,
        };
      }
      return null;
    };
    const borrowed = (mutable: boolean): ProbeResult | null =>
      attempt(fcx.mkRef(ty, mutable), () => borrowAdjustments(fcx, step, mutable));
    let result = step.array ? null : attempt(ty, () => reborrowAdjustments(fcx, ty));
    if (mode === 'methodCall') result ??= borrowed(false) ?? borrowed(true);
    if (!result && mode === 'methodCall' && ty.kind === 'rawPtr' && ty.mutable) {
      const constant = fcx.tcx.mkRawPtr(ty.pointee, false);
      result = attempt(constant, () => [pointerAdjustment('mutToConstPointer', constant)]);
    }
    if (result) return result;
  }
  return null;
}

/** Several bounds that offer the same trait's item are one choice: inference picks among them later. */
function collapse(applicable: readonly Candidate[]): Candidate | null {
  const [first] = applicable;
  if (applicable.length === 1) return first;
  return applicable.every(({ item }) => item === first.item && item.containerKind === 'trait')
    ? { item: first.item, bound: null }
    : null;
}

/** A reference that is passed as it is gets reborrowed, so that a `&mut` is not moved. */
function reborrowAdjustments(fcx: FnCtxt, ty: Ty): Adjustment[] {
  return ty.kind === 'ref'
    ? [{ step: DEREF, target: ty.pointee }, borrowAdjustment(fcx, ty.pointee, ty.mutable, true)]
    : [];
}

function borrowAdjustments(fcx: FnCtxt, { ty, array }: Step, mutable: boolean): Adjustment[] {
  const borrow = borrowAdjustment(fcx, array ?? ty, mutable, true);
  return array ? [borrow, pointerAdjustment('unsize', fcx.mkRef(ty, mutable))] : [borrow];
}
