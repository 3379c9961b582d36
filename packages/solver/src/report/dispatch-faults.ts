/** Errors in choosing among impls or members that all apply: W0001, W0007 and the lifetime lint. */
import type { DiagnosticBuilder, Span } from '@whittle/diagnostics/internal';
import {
  printPredicate,
  printTraitRef,
  printTy,
  type GenericArg,
  type TraitRef,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { allImpls } from '../impls/impl-index.js';
import { implOf } from '../impls/headers.js';
import type { InferCtxt } from '../infer/context.js';
import type { TraitObligation } from '../obligation.js';
import { matchingImpls } from '../select/candidates.js';
import type { DispatchFault } from '../specialize/dispatch.js';
import { splitFamilyArgs } from '../specialize/family-signature.js';
import { intersectionOf, printIntersection } from '../specialize/intersection.js';
import type { Skip } from '../specialize/lifetime-rule.js';
import { firstFailure } from '../explain/proof-tree.js';

/** Reports `fault` at the use `span`. The caller adds the chain of instances that leads there. */
export function reportDispatchFault(
  tcx: TyCtxt,
  { traitRef, dispatch, item }: DispatchFault,
  span: Span,
): DiagnosticBuilder {
  const { skipped, winners } = dispatch;
  if (skipped.length === 0)
    return reportTie(
      tcx,
      traitRef,
      winners.map(({ def }) => def),
      span,
    );
  const isFamily = tcx.def(traitRef.def).kind === 'fn';
  const subject = isFamily
    ? `member of \`${tcx.def(traitRef.def).name}\``
    : `impl of \`${printTraitRef(tcx, traitRef)}\``;
  let error: DiagnosticBuilder;
  if (item) {
    error = tcx.diagnostics
      .error('W0007', span, `\`${tcx.def(item).name}\` depends on a lifetime, through the choice of the ${subject}`)
      .primary(`\`${tcx.def(item).name}\` is needed here, after lifetimes are erased`);
  } else if (winners.length !== 1) {
    error = tcx.diagnostics
      .error('W0007', span, `the ${subject} depends on a lifetime, and there is no single one to fall back on`)
      .primary('chosen here, after lifetimes are erased');
  } else {
    error = tcx.diagnostics
      .lint('lifetime_dependent_specialization', span, `the choice of the ${subject} depends on a lifetime`)
      .primary('chosen here, after lifetimes are erased');
  }
  for (const skip of skipped) error.note(`this is skipped: ${describeSkip(tcx, skip)}`, tcx.def(skip.impl.def).span);
  for (const { def } of item ? [] : winners)
    error.note(winners.length > 1 ? 'this could be used instead' : 'this is used instead', tcx.def(def).span);
  return error.help('make the skipped one hold for all lifetimes, or put its lifetime bound on the general one too');
}

export function describeSkip(tcx: TyCtxt, { named, constraint }: Skip): string {
  const { longer, shorter } = constraint;
  return `for \`${describeGoal(tcx, named)}\` it needs \`${printTy(tcx, longer)}: ${printTy(tcx, shorter)}\``;
}

/** `u8: Show`, or `abs(u8)` for a function family. */
export function describeGoal(tcx: TyCtxt, traitRef: TraitRef): string {
  const { kind, name } = tcx.def(traitRef.def);
  if (kind !== 'fn') return printTraitRef(tcx, traitRef);
  const { written, inputs } = splitFamilyArgs(tcx, traitRef);
  const listOf = (args: readonly GenericArg[]) => args.map((arg) => printTy(tcx, arg)).join(', ');
  return `${name}${written.length > 0 ? `::<${listOf(written)}>` : ''}(${listOf(inputs)})`;
}

export function reportTie(tcx: TyCtxt, call: TraitRef, members: readonly DefId[], span: Span): DiagnosticBuilder {
  const error = tcx.diagnostics
    .error('W0001', span, `the call \`${describeGoal(tcx, call)}\` is ambiguous`)
    .primary(`${members.length} functions apply, and none specializes the others`);
  const inOrder = members.toSorted((a, b) => tcx.def(a).span.lo - tcx.def(b).span.lo);
  for (const member of inOrder) error.note('this one applies', tcx.def(member).span);
  const impls = inOrder.flatMap((member) => implOf(tcx, member) ?? []);
  const both = intersectionOf(tcx, impls);
  if (both) error.help(`add the member that settles it: \`${printIntersection(tcx, both)}\``);
  return error.help('or rank them with `#[priority = N]`, under `#![feature(impl_priority)]`');
}

/** No member of a family applies: E0308 if none takes these types, and E0277 if bounds fail. */
export function reportNoMember(infcx: InferCtxt, goal: TraitObligation): void {
  const { tcx } = infcx;
  const { traitRef } = goal.predicate;
  const matching = matchingImpls(infcx, goal);
  const result = traitRef.args[traitRef.args.length - 1];
  const call = `${describeGoal(tcx, traitRef)}${result.kind === 'infer' ? '' : ` -> ${printTy(tcx, result)}`}`;
  const error = tcx.diagnostics
    .error(
      matching.length === 0 ? 'E0308' : 'E0277',
      goal.cause.span,
      `no function of the family applies to \`${call}\``,
    )
    .primary(matching.length === 0 ? 'mismatched types' : 'the bounds of each candidate fail');
  for (const impl of allImpls(tcx, traitRef.def).toSorted((a, b) => tcx.def(a.def).span.lo - tcx.def(b.def).span.lo)) {
    const failed = matching.includes(impl) ? firstFailure(infcx, goal, impl) : null;
    error.note(
      failed ? `this one needs \`${printPredicate(tcx, failed)}\`` : 'this one has other types',
      tcx.def(impl.def).span,
    );
  }
}
