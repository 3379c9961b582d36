/** E0277, and its special cases: a bound that does not hold. */
import type { DiagnosticBuilder } from '@whittle/diagnostics/internal';
import { closureKindOf, closureKindOfTrait, printPredicate, printTraitPath, printTy } from '@whittle/ty/internal';
import type { ClosureKind, Formula, TraitRef, TyCtxt } from '@whittle/ty/internal';
import { neverHolds } from '../boolean/negation.js';
import type { InferCtxt } from '../infer/context.js';
import { rootObligation, withPredicate, type Obligation, type TraitObligation } from '../obligation.js';
import { noteCause } from './causes.js';
import { reportNoMember } from './dispatch-faults.js';
import { suggestFixes } from './suggestions.js';

interface Wording {
  readonly message: string;
  readonly label: string | null;
  readonly notes: readonly string[];
}

export function reportUnimplemented(infcx: InferCtxt, written: Obligation): void {
  const { tcx } = infcx;
  const predicate = infcx.resolve(written.predicate);
  if (predicate.kind !== 'trait') {
    const text = printPredicate(tcx, predicate);
    const error = tcx.diagnostics.error('E0277', written.cause.span, `the bound \`${text}\` is not satisfied`);
    if (predicate.kind === 'formula') explainNegations(tcx, error, predicate.formula);
    return noteCause(infcx, error, written);
  }
  const goal = withPredicate(written, predicate);
  const { traitRef } = predicate;
  if (tcx.def(traitRef.def).kind === 'fn') return reportNoMember(infcx, goal);
  if (reportClosureKind(infcx, goal)) return;
  const { message, label, notes } = wordingOf(infcx, goal);
  const plain = `the trait \`${printTraitPath(tcx, traitRef)}\` is not implemented for \`${printTy(tcx, traitRef.args[0])}\``;
  const isCallArguments = tcx.isLangItem(traitRef.def, 'tuple_trait');
  const error = tcx.diagnostics
    .error(isCallArguments ? 'E0059' : 'E0277', goal.cause.span, message)
    .primary(label ?? plain);
  if (label) error.help(plain);
  for (const note of notes) error.note(note);
  suggestFixes(infcx, error, goal);
  noteCause(infcx, error, goal);
}

function wordingOf(infcx: InferCtxt, goal: TraitObligation): Wording {
  const { tcx } = infcx;
  const { traitRef } = goal.predicate;
  const custom = tcx.def(traitRef.def).attributes.onUnimplemented;
  const fill = (template: string) => fillTemplate(tcx, template, traitRef);
  const standard = standardWording(infcx, goal);
  return {
    message: custom?.message ? fill(custom.message) : standard.message,
    label: custom?.label ? fill(custom.label) : standard.label,
    notes: custom?.notes.map(fill) ?? standard.notes,
  };
}

function standardWording(infcx: InferCtxt, goal: TraitObligation): Wording {
  const { tcx } = infcx;
  const { traitRef } = goal.predicate;
  const self = printTy(tcx, traitRef.args[0]);
  if (tcx.isLangItem(traitRef.def, 'sized')) {
    const message = `the size for values of type \`${self}\` cannot be known at compilation time`;
    return { message, label: "doesn't have a size known at compile-time", notes: [] };
  }
  if (closureKindOfTrait(tcx, traitRef.def)) {
    const message = `expected a \`${printTraitPath(tcx, traitRef)}\` closure, found \`${self}\``;
    return { message, label: `expected an \`${printTraitPath(tcx, traitRef)}\` closure, found \`${self}\``, notes: [] };
  }
  const { code } = goal.cause;
  const operation =
    code.kind === 'operator' && code.rhs && `${self} ${code.operator} ${printTy(tcx, infcx.resolve(code.rhs))}`;
  const message = `the trait bound \`${printPredicate(tcx, goal.predicate)}\` is not satisfied`;
  return { message, label: operation ? `no implementation for \`${operation}\`` : null, notes: [] };
}

/** Puts the arguments of `traitRef` for `{Self}` and for the names of the trait's parameters. */
function fillTemplate(tcx: TyCtxt, template: string, traitRef: TraitRef): string {
  const { params } = tcx.genericsOf(traitRef.def);
  return template.replace(/\{\{|\}\}|\{(\w+)\}/g, (whole, name?: string) => {
    if (!name) return whole[0];
    const param = params.find((candidate) => candidate.name === name);
    if (param) return printTy(tcx, traitRef.args[param.index]);
    return name === 'This' || name === 'Trait' ? printTraitPath(tcx, traitRef) : whole;
  });
}

const TRAIT_NAMES: Readonly<Record<ClosureKind, string>> = { fn: 'Fn', fn_mut: 'FnMut', fn_once: 'FnOnce' };

function reportClosureKind(infcx: InferCtxt, goal: TraitObligation): boolean {
  const { tcx } = infcx;
  const { def, args } = goal.predicate.traitRef;
  const wanted = closureKindOfTrait(tcx, def);
  const own = args[0].kind === 'closure' ? closureKindOf(args[0]) : null;
  if (!wanted || !own || args[0].kind !== 'closure') return false;
  const [needs, has] = [TRAIT_NAMES[wanted], TRAIT_NAMES[own]];
  const error = tcx.diagnostics
    .error(
      'E0525',
      tcx.def(args[0].def).span,
      `expected a closure that implements the \`${needs}\` trait, but this closure only implements \`${has}\``,
    )
    .primary(`this closure implements \`${has}\`, not \`${needs}\``)
    .label(rootObligation(goal).cause.span, `the requirement to implement \`${needs}\` derives from here`)
    .note(`the closure ${own === 'fn_once' ? 'moves a variable out of' : 'mutates a variable in'} its environment`);
  noteCause(infcx, error, goal);
  return true;
}

function explainNegations(tcx: TyCtxt, error: DiagnosticBuilder, formula: Formula): void {
  if (formula.kind === 'and' || formula.kind === 'or') {
    for (const operand of formula.operands) explainNegations(tcx, error, operand);
  } else if (formula.kind === 'not' && formula.operand.kind === 'atom') {
    const { never, reason, impl } = neverHolds(tcx, [formula.operand.predicate]);
    const text = printPredicate(tcx, formula.operand.predicate);
    if (reason) error.note(`\`${text}\` cannot be ruled out: ${reason}`);
    else if (!never) error.note(`\`${text}\` holds`, impl && tcx.isLocal(impl) ? tcx.def(impl).span : null);
  }
}
