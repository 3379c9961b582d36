/** Turns failed obligations into diagnostics. */
import { countOf, unreachable, type Span } from '@whittle/diagnostics/internal';
import { printFnSig, printPredicate, printTy, referencesError, rustSig } from '@whittle/ty/internal';
import type { Predicate, PolyFnSig, Ty } from '@whittle/ty/internal';
import { elaborate } from '../env/elaborate.js';
import type { FulfillmentError } from '../failure.js';
import type { InferCtxt } from '../infer/context.js';
import { rootObligation, type Obligation } from '../obligation.js';
import { reportAmbiguity, type ReportUnknown } from './ambiguity.js';
import { noteCause } from './causes.js';
import { reportTie } from './dispatch-faults.js';
import { reportDynIncompatible } from './dyn-incompatible.js';
import { abortOnOverflow, reportCycle } from './overflow.js';
import { reportUnimplemented } from './unimplemented.js';

/** `reportUnknown` lets the checker of a body put "type annotations needed" where an annotation would help. */
export function reportFulfillmentErrors(
  infcx: InferCtxt,
  errors: readonly FulfillmentError[],
  reportUnknown: ReportUnknown | null = null,
): void {
  if (errors.length === 0) return;
  const definite = errors.filter(({ kind }) => kind !== 'ambiguous');
  for (const error of withoutImplied(infcx, definite)) {
    if (!referencesError(infcx.resolve(error.obligation.predicate))) report(infcx, error);
  }
  if (definite.length === 0 && !infcx.tainted)
    reportAmbiguity(
      infcx,
      errors.map(({ obligation }) => obligation),
      reportUnknown,
    );
  infcx.tainted = true;
}

/** `T: Ord` and `T: Eq` that fail at one place are one mistake. */
function withoutImplied(infcx: InferCtxt, errors: readonly FulfillmentError[]): FulfillmentError[] {
  const byPlace = new Map<string, Predicate[]>();
  const placeOf = ({ file, lo, hi, ctxt }: Span) => `${file} ${lo} ${hi} ${ctxt}`;
  const textOf = (predicate: Predicate) => printPredicate(infcx.tcx, predicate);
  const distinct = errors.filter(({ obligation: { cause, predicate } }) => {
    const resolved = infcx.resolve(predicate);
    const others = byPlace.get(placeOf(cause.span)) ?? [];
    if (others.some((other) => textOf(other) === textOf(resolved))) return false;
    byPlace.set(placeOf(cause.span), [...others, resolved]);
    return true;
  });
  return distinct.filter(({ obligation: { cause, predicate } }) => {
    const others = byPlace.get(placeOf(cause.span)) ?? [];
    if (others.length < 2) return true;
    const text = textOf(infcx.resolve(predicate));
    return !others.some((other) =>
      elaborate(infcx.tcx, [other])
        .slice(1)
        .some((implied) => textOf(implied) === text),
    );
  });
}

function report(infcx: InferCtxt, error: FulfillmentError): void {
  const { obligation } = error;
  const root = rootObligation(obligation);
  if (root.cause.code.kind === 'compareImplItem' && (error.kind === 'unimplemented' || error.kind === 'signature')) {
    const { implItem, traitItem } = root.cause.code;
    const { tcx } = infcx;
    tcx.diagnostics
      .error('E0276', root.cause.span, 'impl has stricter requirements than trait')
      .primary(`impl has extra requirement \`${printPredicate(tcx, infcx.resolve(root.predicate))}\``)
      .label(tcx.def(traitItem).span, `definition of \`${tcx.def(implItem).name}\` from trait`);
    return;
  }
  switch (error.kind) {
    case 'unimplemented':
      return reportUnimplemented(infcx, obligation);
    case 'mismatch':
      return reportMismatch(infcx, obligation, error.found);
    case 'signature':
      return reportSignature(infcx, obligation, error.found);
    case 'dynIncompatible':
      return reportDynIncompatible(infcx.tcx, obligation.cause.span, error.trait);
    case 'constType':
      return reportConstType(infcx, obligation, error.found);
    case 'tie':
      if (obligation.predicate.kind === 'trait')
        reportTie(infcx.tcx, infcx.resolve(obligation.predicate.traitRef), error.members, obligation.cause.span);
      return;
    case 'cycle':
      return reportCycle(infcx, obligation);
    case 'overflow':
      return abortOnOverflow(infcx, obligation);
    case 'ambiguous':
      return;
    default:
      unreachable(error);
  }
}

function reportMismatch(infcx: InferCtxt, obligation: Obligation, written: Ty): void {
  const { tcx } = infcx;
  const predicate = infcx.resolve(obligation.predicate);
  const actual = infcx.resolve(written);
  if (predicate.kind !== 'projection' || referencesError(actual)) return;
  const { alias, term } = predicate;
  const [self, expected, found] = [alias.args[0], term, actual].map((ty) => `\`${printTy(tcx, ty)}\``);
  let message = `type mismatch resolving \`${printPredicate(tcx, predicate)}\``;
  if (tcx.isLangItem(alias.def, 'fn_once_output'))
    message = `expected ${self} to return ${expected}, but it returns ${found}`;
  else if (tcx.isLangItem(tcx.parent(alias.def), 'iterator')) {
    message = `expected ${self} to be an iterator that yields ${expected}, but it yields ${found}`;
  }
  const error = tcx.diagnostics
    .error('E0271', obligation.cause.span, message)
    .primary(`expected ${expected}, found ${found}`);
  noteCause(infcx, error, obligation);
}

function reportSignature(infcx: InferCtxt, obligation: Obligation, written: PolyFnSig): void {
  const { tcx } = infcx;
  const predicate = infcx.resolve(obligation.predicate);
  const found = infcx.resolve(written);
  if (predicate.kind !== 'trait' || referencesError(found)) return;
  const [self, wanted] = predicate.traitRef.args;
  const { span } = obligation.cause;
  const noun = self.kind === 'closure' ? 'closure' : 'function';
  const definition =
    (self.kind === 'closure' || self.kind === 'fnDef') && tcx.isLocal(self.def) ? tcx.def(self.def).span : null;
  if (wanted.kind !== 'tuple') {
    return noteCause(
      infcx,
      tcx.diagnostics
        .error('E0308', span, 'mismatched types')
        .primary(`expected \`${printTy(tcx, wanted)}\`, found a tuple of parameters`),
      obligation,
    );
  }
  const [expects, takes] = [wanted.elements.length, found.value.inputs.length].map((count) =>
    countOf(count, 'argument'),
  );
  const signature = (inputs: readonly Ty[], boundVars: number) =>
    printFnSig(tcx, { value: rustSig(inputs, tcx.types.unit), boundVars });
  const error =
    expects === takes
      ? tcx.diagnostics
          .error('E0631', span, `type mismatch in ${noun} arguments`)
          .primary('expected due to this')
          .note(
            `expected ${noun} signature \`${signature(wanted.elements, predicate.boundVars)}\`\n   found ${noun} signature \`${signature(found.value.inputs, found.boundVars)}\``,
          )
      : tcx.diagnostics
          .error('E0593', span, `${noun} is expected to take ${expects}, but it takes ${takes}`)
          .primary(`expected ${noun} that takes ${expects}`);
  if (definition) error.label(definition, expects === takes ? 'found signature defined here' : `takes ${takes}`);
  noteCause(infcx, error, obligation);
}

function reportConstType(infcx: InferCtxt, obligation: Obligation, found: Ty): void {
  const { tcx } = infcx;
  const predicate = infcx.resolve(obligation.predicate);
  if (predicate.kind !== 'constHasType' || referencesError(found)) return;
  const expected = printTy(tcx, predicate.ty);
  const error = tcx.diagnostics
    .error(
      null,
      obligation.cause.span,
      `the constant \`${printTy(tcx, predicate.constant)}\` is not of type \`${expected}\``,
    )
    .primary(`expected \`${expected}\`, found \`${printTy(tcx, found)}\``);
  noteCause(infcx, error, obligation);
}
