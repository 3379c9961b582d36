/** Binds the variables of a pattern that has matched, and runs its guard. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Ty } from '@whittle/ty/internal';
import type { BlockId } from '../../syntax/body.js';
import { printPlace } from '../../syntax/print.js';
import { placeTy } from '../../syntax/typing.js';
import { localPlace, prefixOf, useOf, type BorrowKind, type Place } from '../../syntax/values.js';
import type { BindingPattern, Expr } from '../../thir/tree.js';
import type { Builder } from '../builder.js';
import { lowerCondition } from '../control-flow.js';
import { consume } from '../operands.js';
import { fakeBorrow, requirePlace, resolvePlace } from '../places.js';
import type { Exit } from '../scopes.js';
import type { Action, Candidate, Condition } from './candidates.js';

/** One way in which an arm's pattern can match. */
export interface Leaf {
  matched: BlockId;
  rejected: BlockId;
  readonly actions: readonly Action[];
}

export interface TestedPlace {
  readonly place: Place;
  readonly ty: Ty;
}

export interface GuardSite {
  readonly guard: Expr;
  readonly tested: readonly TestedPlace[];
  readonly scrutineeSpan: Span;
  readonly onFalse: Exit;
}

export function bindAll(builder: Builder, actions: readonly Action[]): void {
  for (const action of actions) {
    if (action.kind === 'bind') {
      bind(builder, action.place, action.binding, 'mutable');
    } else {
      const { userType, variance } = action.ascription;
      const place = resolvePlace(builder, action.place);
      if (place) builder.push({ kind: 'ascribe', place, userType, variance, span: userType.span });
    }
  }
}

/** A guard sees each variable through a shared reference. Nothing is moved until it has passed. */
export function bindAndGuard(builder: Builder, actions: readonly Action[], site: GuardSite): void {
  const { tcx } = builder;
  const guardReferences = (builder.guardReferences ??= new Map());
  const { guard, scrutineeSpan } = site;
  const bindings = actions.filter((action) => action.kind === 'bind');
  const references = bindings.map(({ place, binding }) => {
    const { variable, mode, span } = binding;
    if (mode !== 'move') bind(builder, place, binding, 'twoPhase');
    const seen = mode === 'move' ? requirePlace(builder, place) : localPlace(builder.localOf(variable));
    const local = builder.newLocal(tcx.mkRef(tcx.regions.erased, variable.ty, false), {
      role: 'guardReference',
      span,
      variable,
    });
    builder.assign(localPlace(local), { kind: 'ref', borrow: 'shared', place: seen }, span);
    guardReferences.set(variable.id, local);
    return localPlace(local);
  });
  const fakes = site.tested.map(({ place, ty }) => fakeBorrow(builder, place, ty, scrutineeSpan));
  lowerCondition(builder, guard, site.onFalse);
  for (const { binding } of bindings) guardReferences.delete(binding.variable.id);
  for (const place of [...fakes, ...references])
    builder.push({ kind: 'fakeRead', place, cause: 'guard', span: guard.span });
  bindAll(
    builder,
    actions.filter((action) => action.kind !== 'bind' || action.binding.mode === 'move'),
  );
}

/** What a guard must not change: every place that is tested, and every pointer on the way to one or to a binding. */
export function testedPlaces(builder: Builder, candidates: readonly Candidate[]): TestedPlace[] {
  const found = new Map<string, Place>();
  const addPointers = (place: Place) => {
    place.projection.forEach((step, index) => {
      if (step.kind === 'deref') found.set(printPlace(prefixOf(place, index)), prefixOf(place, index));
    });
  };
  const visit = (conditions: readonly Condition[], actions: readonly Action[]): void => {
    for (const action of actions) addPointers(resolvePlace(builder, action.place) ?? localPlace(0));
    for (const condition of conditions) {
      if (condition.kind === 'or') {
        for (const alternative of condition.alternatives) visit(alternative.conditions, alternative.actions);
      } else {
        addPointers(condition.place);
        found.set(printPlace(condition.place), condition.place);
        visit(condition.inner, []);
      }
    }
  };
  for (const { conditions, actions } of candidates) visit(conditions, actions);
  return Array.from(found.values(), (place) => ({ place, ty: placeTy(builder.tcx, builder.locals, place) }));
}

function bind(
  builder: Builder,
  lazyPlace: Place,
  { variable, mode, ty, span }: BindingPattern,
  ifMutable: BorrowKind,
): void {
  const place = requirePlace(builder, lazyPlace);
  const target = localPlace(builder.localOf(variable));
  if (mode === 'move') builder.assign(target, useOf(consume(builder, place, ty, span)), span);
  else builder.assign(target, { kind: 'ref', borrow: mode === 'ref' ? 'shared' : ifMutable, place }, span);
}
