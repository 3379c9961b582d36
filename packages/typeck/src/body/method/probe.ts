/** Picks the item that a method call or a `Type::name` path means, and the adjustments that its receiver needs. */
import type { Span } from '@whittle/diagnostics/internal';
import { isTyVar, type AssocItem, type Predicate, type Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';
import { Autoderef } from '../infer/autoderef.js';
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
  readonly step: Step;
  readonly passing: Passing;
}

/** One of the types that the receiver can be seen as. */
export interface Step {
  readonly ty: Ty;
  readonly derefs: number;
  /** Whether `ty` is the slice that an array becomes once it is borrowed. */
  readonly isUnsized: boolean;
}

/** How the receiver is passed after its dereferences. */
export type Passing = 'value' | 'ref' | 'refMut' | 'constPointer';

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
  return probe(fcx, 'path', query, [{ ty: query.selfTy, derefs: 0, isUnsized: false }]);
}

function receiverSteps(fcx: FnCtxt, span: Span, selfTy: Ty): Step[] | null {
  const steps: Step[] = [];
  // A dereference can infer things, which must not happen unless the method is found behind it.
  fcx.infcx.probe(() => {
    const derefs = new Autoderef(fcx, span, selfTy);
    do steps.push({ ty: derefs.ty, derefs: steps.length, isUnsized: false });
    while (derefs.advance());
  });
  const { ty, derefs } = steps[steps.length - 1];
  // The methods of what is behind the last pointer could hide any other, so its type has to be known.
  const innermost = ty.kind === 'rawPtr' && fcx.tcx.editionAt(span) !== '2015' ? ty.pointee : ty;
  if (isTyVar(innermost) && fcx.structurallyResolve(span, innermost).kind !== 'error')
    return receiverSteps(fcx, span, selfTy);
  if (fcx.shallow(innermost).kind === 'error') return null;
  if (ty.kind === 'array') steps.push({ ty: fcx.tcx.mkSlice(ty.element), derefs, isUnsized: true });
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
    for (const passing of mode === 'path' ? BY_VALUE : PASSINGS) {
      const selfTy = passedType(fcx, step, passing);
      if (!selfTy) continue;
      for (const group of groups) {
        const applicable = group.filter((candidate) => candidateApplies(fcx, mode, span, candidate, selfTy, unmet));
        if (applicable.length === 0) continue;
        const candidate = collapse(applicable);
        if (!candidate) return { kind: 'ambiguous', items: applicable.map(({ item }) => item) };
        return { kind: 'found', item: candidate.item, bound: candidate.bound, step, passing };
      }
    }
  }
  return null;
}

const BY_VALUE: readonly Passing[] = ['value'];
const PASSINGS: readonly Passing[] = ['value', 'ref', 'refMut', 'constPointer'];

function passedType(fcx: FnCtxt, { ty, isUnsized }: Step, passing: Passing): Ty | null {
  if (passing === 'value') return isUnsized ? null : ty;
  if (passing !== 'constPointer') return fcx.mkRef(ty, passing === 'refMut');
  return ty.kind === 'rawPtr' && ty.mutable ? fcx.tcx.mkRawPtr(ty.pointee, false) : null;
}

/** Several bounds that offer the same trait's item are one choice: inference picks among them later. */
function collapse(applicable: readonly Candidate[]): Candidate | null {
  const [first] = applicable;
  if (applicable.length === 1) return first;
  return applicable.every(({ item }) => item === first.item && item.containerKind === 'trait')
    ? { item: first.item, bound: null }
    : null;
}
