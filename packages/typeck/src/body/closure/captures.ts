/** Decides what each closure captures and how, and from that whether it is `Fn`, `FnMut` or `FnOnce`. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';

import { closureKindType, closureParts, isTyVar, type Ty } from '@whittle/ty/internal';
import { resolveDeferredCalls } from '../calls/overloaded.js';
import type { CheckedClosure, FnCtxt } from '../context.js';
import { demandEqual } from '../infer/demand.js';
import type { CapturedPlace, CaptureKind, Place } from '../results.js';
import { findOuterUses, isCopyType, typeOfPlace, type PlaceUse } from './uses.js';

export function inferCaptures(fcx: FnCtxt): void {
  for (const closure of fcx.closures.entries.values()) inferClosure(fcx, closure);
}

/** A place that will be captured. `span` is the use that decided its kind, and `pathSpan` its extent. */
interface Capture extends PlaceUse {
  readonly pathSpan: Span;
}

const STRENGTH: Readonly<Record<CaptureKind, number>> = { ref: 0, uniqueRef: 1, refMut: 2, value: 3 };

function inferClosure(fcx: FnCtxt, { expr, ty }: CheckedClosure): void {
  const { tcx } = fcx;
  // The tables of a body with errors have holes, and nothing will read its captures.
  const uses = fcx.infcx.tainted ? [] : findOuterUses(fcx, expr).map((use) => restrictPrecision(fcx, use));
  const { kindTy, upvarsTy } = closureParts(ty);
  if (isTyVar(fcx.shallow(kindTy))) {
    const origin = uses.find(({ kind }) => kind === 'value') ?? uses.find(({ kind }) => kind !== 'ref');
    demandEqual(
      fcx,
      expr.span,
      kindTy,
      closureKindType(tcx, !origin ? 'fn' : origin.kind === 'value' ? 'fn_once' : 'fn_mut'),
    );
    if (origin) fcx.closureKindOrigins.set(expr.def, { span: origin.span, place: origin.place });
  }
  const captures = minimalCaptures(fcx, expr, uses).map((capture) => describeCapture(fcx, capture));
  fcx.closureCaptures.set(expr.def, captures);
  const stored = captures.map(({ kind, ty }) => (kind === 'value' ? ty : fcx.mkRef(ty, kind !== 'ref')));
  demandEqual(fcx, expr.span, upvarsTy, tcx.mkTuple(stored));
  resolveDeferredCalls(fcx, expr.def);
}

/** Stops a place before the parts that cannot be borrowed safely, and after its last shared reference. */
function restrictPrecision(fcx: FnCtxt, original: PlaceUse): PlaceUse {
  const { tcx } = fcx;
  let use = original;
  const cutBefore = (test: (before: Ty, kind: 'deref' | 'field') => boolean): boolean => {
    const at = use.place.projections.findIndex(({ kind }, index) => test(typeOfPlace(use.place, index), kind));
    if (at >= 0) use = truncate(use, at);
    return at >= 0;
  };
  if (cutBefore((before) => before.kind === 'rawPtr') && use.kind !== 'value') use = { ...use, kind: 'ref' };
  cutBefore((before, kind) => {
    const adt = before.kind === 'adt' && kind === 'field' ? tcx.adtDef(before.def) : null;
    return adt !== null && (adt.kind === 'union' || (adt.repr.pack !== null && use.kind !== 'value'));
  });
  const lastDeref = use.place.projections.findLastIndex(({ kind }) => kind === 'deref');
  const pointer = lastDeref < 0 ? null : typeOfPlace(use.place, lastDeref);
  return pointer?.kind === 'ref' && !pointer.mutable ? truncate(use, lastDeref + 1) : use;
}

/** Merges the uses into places of which none is inside another, each with the strongest kind that it needs. */
function minimalCaptures(fcx: FnCtxt, closure: hir.ClosureExpr, uses: readonly PlaceUse[]): Capture[] {
  const byVariable = new Map<number, Capture[]>();
  const add = (use: PlaceUse): void => {
    const known = byVariable.get(use.place.variable) ?? [];
    const ancestor = known.findIndex(({ place }) => isPrefix(place, use.place));
    if (ancestor >= 0) {
      known[ancestor] = absorb(known[ancestor], use);
      return;
    }
    const inside = known.filter(({ place }) => isPrefix(use.place, place));
    const merged = inside.reduce(absorb, { ...use, pathSpan: use.span });
    byVariable.set(use.place.variable, [...known.filter((capture) => !inside.includes(capture)), merged]);
  };
  // Before edition 2021, a closure captures the whole of every variable that it mentions.
  if (fcx.tcx.editionAt(closure.span) < '2021' && !fcx.infcx.tainted) {
    for (const { binding, span } of closure.upvars) {
      const place = { variable: binding, baseTy: fcx.resolve(fcx.nodeTypes[binding]), projections: [] };
      add({ place, kind: closure.isMove ? 'value' : 'ref', span });
    }
  }
  for (const use of uses) add(closure.isMove || use.kind === 'value' ? takenByValue(fcx, use) : use);
  return [...byVariable.values()].flatMap((captures) => captures.sort((a, b) => compareFields(a.place, b.place)));
}

/** Nothing can be moved from behind a pointer, or out of a value that has a destructor. */
function takenByValue(fcx: FnCtxt, use: PlaceUse): PlaceUse {
  const firstDeref = use.place.projections.findIndex(({ kind }) => kind === 'deref');
  const owned: PlaceUse = { ...(firstDeref < 0 ? use : truncate(use, firstDeref)), kind: 'value' };
  const { place, span } = owned;
  if (place.projections.length === 0 || isCopyType(fcx, span, typeOfPlace(place))) return owned;
  const withDestructor = place.projections.findIndex((_, index) => {
    const before = typeOfPlace(place, index);
    return before.kind === 'adt' && fcx.implements(span, 'drop', before);
  });
  return withDestructor < 0 ? owned : truncate(owned, withDestructor);
}

/** Widens `outer` to serve a use of a place inside it. */
function absorb(outer: Capture, inner: PlaceUse): Capture {
  const { kind, span } = truncate(inner, outer.place.projections.length);
  return STRENGTH[kind] > STRENGTH[outer.kind] ? { ...outer, kind, span } : outer;
}

/** A write through a `&mut` that is cut off needs unique access to that reference, but not that it be `mut`. */
function truncate({ place, kind, span }: PlaceUse, length: number): PlaceUse {
  const losesMutableDeref = place.projections.some((projection, index) => {
    const before = typeOfPlace(place, index);
    return index >= length && projection.kind === 'deref' && before.kind === 'ref' && before.mutable;
  });
  const shorter = { ...place, projections: place.projections.slice(0, length) };
  return { place: shorter, kind: kind === 'refMut' && losesMutableDeref ? 'uniqueRef' : kind, span };
}

function isPrefix(outer: Place, inner: Place): boolean {
  return outer.projections.length <= inner.projections.length && compareFields(outer, inner) === 0;
}

/** Orders places by the first field in which they differ, which is the order in which they are dropped. */
function compareFields(a: Place, b: Place): number {
  for (let i = 0; i < Math.min(a.projections.length, b.projections.length); i++) {
    const [left, right] = [a.projections[i], b.projections[i]];
    if (left.kind === 'field' && right.kind === 'field' && left.index !== right.index) return left.index - right.index;
  }
  return 0;
}

function describeCapture(fcx: FnCtxt, { place, kind, span, pathSpan }: Capture): CapturedPlace {
  let mutable = fcx.variables[place.variable].mutable;
  for (const [index, projection] of place.projections.entries()) {
    const before = typeOfPlace(place, index);
    if (projection.kind !== 'deref' || before.kind !== 'ref') continue;
    mutable = before.mutable;
    if (!mutable) break;
  }
  return { place, kind, ty: typeOfPlace(place), mutable, kindSpan: span, pathSpan };
}
