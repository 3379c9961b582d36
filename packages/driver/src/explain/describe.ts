/** Puts the solver's decision about one question into words. */
import { describeImpl } from '@whittle/coherence/internal';
import { unreachable, type Span } from '@whittle/diagnostics/internal';
import {
  ancestors,
  describeGoal,
  describeSkip,
  explainSelection,
  implOf,
  leafDefinition,
} from '@whittle/solver/internal';
import { normalizeErasingRegions, takeDispatchFaults, translateSubsts } from '@whittle/solver/internal';
import type { ImplSource, ProjectionMode, ProofNode, Verdict } from '@whittle/solver/internal';
import { Flags, printDefPath, printPredicate, printTraitPath, printTy } from '@whittle/ty/internal';
import type { GenericArgs, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Candidate, ExplainedCase, Located, Outcome, Place, WalkStep } from './explanation.js';
import { printPlace } from './places.js';
import type { Question } from './question.js';

const CLOSEST_FIRST: readonly Candidate['verdict'][] = [
  'chosen',
  'tied',
  'lifetimeDependent',
  'negative',
  'specialized',
  'lowerPriority',
  'incomplete',
  'boundFailed',
  'headerMismatch',
];

/** A trait of the standard library can have hundreds of impls for other types. */
const MOST_MISMATCHES = 6;

export function explainQuestion(tcx: TyCtxt, question: Question): ExplainedCase {
  const { env, traitRef, item, instance } = question;
  const { source, holds, candidates } = explainSelection(tcx, env, traitRef, item?.def ?? null);
  const inOrder = candidates.toSorted((a, b) => {
    const byVerdict = CLOSEST_FIRST.indexOf(a.verdict.kind) - CLOSEST_FIRST.indexOf(b.verdict.kind);
    return (
      byVerdict ||
      Number(tcx.isLocal(b.impl)) - Number(tcx.isLocal(a.impl)) ||
      tcx.def(a.impl).span.lo - tcx.def(b.impl).span.lo
    );
  });
  let mismatches = 0;
  const shown = inOrder.filter(({ impl, verdict }) => {
    return (
      verdict.kind !== 'headerMismatch' ||
      ((tcx.isLocal(impl) || candidates.length <= MOST_MISMATCHES) && ++mismatches <= MOST_MISMATCHES)
    );
  });
  const outcome = outcomeOf(
    source,
    holds,
    candidates.some(({ verdict }) => verdict.kind === 'chosen'),
    traitRef.args,
  );
  return {
    subject: item
      ? `<${printTy(tcx, traitRef.args[0])} as ${printTraitPath(tcx, traitRef)}>::${tcx.def(item.def).name}`
      : describeGoal(tcx, traitRef),
    instance,
    outcome,
    candidates:
      outcome === 'generic'
        ? []
        : shown.map(({ impl, verdict }) => ({
            ...locate(tcx, impl),
            verdict: verdict.kind,
            reason: reasonOf(tcx, verdict),
          })),
    omittedCandidates: outcome === 'generic' ? 0 : candidates.length - shown.length,
    walk: source?.kind === 'impl' && outcome === 'chosen' ? walkUp(tcx, question, source.impl, source.args) : [],
    associatedType: holds ? describeAssociatedType(tcx, question) : null,
  };
}

function outcomeOf(source: ImplSource | null, holds: boolean, hasWinner: boolean, args: GenericArgs): Outcome {
  if (!holds) return 'unimplemented';
  if (source === null || source.kind === 'param') return args.flags & Flags.nonRegionParam ? 'generic' : 'undecided';
  if (source.kind === 'impl') return hasWinner ? 'chosen' : 'undecided';
  return source.kind === 'object' ? 'dynamic' : 'builtin';
}

function reasonOf(tcx: TyCtxt, verdict: Verdict): string {
  const at = (impl: DefId) => printPlace(placeOf(tcx, tcx.def(impl).span));
  switch (verdict.kind) {
    case 'chosen':
      return 'chosen';
    case 'tied':
      return 'applies, but so does another, and neither specializes the other';
    case 'specialized':
      return `applies, but is specialized by the one at ${at(verdict.by)}`;
    case 'lowerPriority':
      return `applies, but the one at ${at(verdict.than)} has a higher priority`;
    case 'lifetimeDependent':
      return `skipped, because it depends on a lifetime: ${describeSkip(tcx, verdict.skip)}`;
    case 'negative':
      return 'applies, and rules the trait out';
    case 'incomplete':
      return 'applies, but a `default impl` implements nothing by itself';
    case 'boundFailed':
      return (
        verdict.failures.map((failure) => describeFailure(tcx, failure)).join('; ') ||
        'a higher-ranked bound does not hold'
      );
    case 'headerMismatch':
      return 'the header does not match';
    default:
      return unreachable(verdict);
  }
}

function describeFailure(tcx: TyCtxt, failure: ProofNode): string {
  let leaf = failure;
  for (
    let next: ProofNode | undefined = leaf;
    next;
    next = next.nested.find(({ certainty }) => certainty === failure.certainty)
  )
    leaf = next;
  const text = `\`${printPredicate(tcx, failure.goal)}\` ${failure.certainty === 'no' ? 'does not hold' : 'cannot be decided'}`;
  return leaf === failure ? text : `${text}, since it needs \`${printPredicate(tcx, leaf.goal)}\``;
}

function walkUp(tcx: TyCtxt, { env, traitRef, item }: Question, winner: DefId, args: GenericArgs): WalkStep[] {
  const definition = item && leafDefinition(tcx, winner, item.def);
  const target = definition?.container ?? null;
  // Above an intersection, only one side may lead to the definition.
  const leadsThere = (impl: DefId) =>
    target === null ? impl === winner : target === traitRef.def || ancestors(tcx, impl).includes(target);
  const steps = [...ancestors(tcx, winner).filter(leadsThere), ...(target === traitRef.def ? [target] : [])];
  return steps.map((container): WalkStep => {
    const translated = translateSubsts(tcx, env, winner, args, container);
    const params = tcx.genericsOf(container).params.filter(({ kind }) => kind !== 'lifetime');
    const substitutions = params.map(({ name, index }) => ({
      parameter: name,
      value: printTy(tcx, translated[index]),
    }));
    if (!definition || container !== target) return { ...locate(tcx, container), substitutions, definition: null };
    const { name, isDefault, isBodyless, containerKind } = tcx.assocItem(definition.item);
    const status = isBodyless ? 'uncallable' : containerKind === 'trait' ? 'provided' : isDefault ? 'default' : 'final';
    return {
      ...locate(tcx, container),
      substitutions,
      definition: { name, status, place: placeOf(tcx, tcx.def(definition.item).span) },
    };
  });
}

function describeAssociatedType(tcx: TyCtxt, { env, item }: Question): ExplainedCase['associatedType'] {
  if (!item || tcx.def(item.def).kind !== 'assocType') return null;
  const params = tcx.genericsOf(item.def).params.slice(item.args.length);
  if (params.some(({ kind }) => kind !== 'lifetime')) return null;
  const alias = tcx.mkProjection(item.def, tcx.mkArgs([...item.args, ...params.map(() => tcx.regions.erased)]));
  const seenIn = (mode: ProjectionMode) => {
    const ty = normalizeErasingRegions(tcx, env, alias, mode);
    return ty === alias ? null : printTy(tcx, ty);
  };
  const seen = { typeChecking: seenIn('anyFinal'), trans: seenIn('any') };
  takeDispatchFaults(tcx);
  return seen;
}

function locate(tcx: TyCtxt, def: DefId): Located {
  const place = placeOf(tcx, tcx.def(def).span);
  const impl = tcx.def(def).kind === 'trait' ? null : implOf(tcx, def);
  if (!impl) return { id: def, header: `trait ${printDefPath(tcx, def)}`, place };
  const { header, bounds, priority } = describeImpl(tcx, impl);
  const where = bounds.length > 0 ? ` where ${bounds.join(', ')}` : '';
  return { id: def, header: `${priority === null ? '' : `#[priority = ${priority}] `}${header}${where}`, place };
}

function placeOf({ diagnostics: { sourceMap } }: TyCtxt, span: Span): Place {
  const { file, line, column } = sourceMap.locate(sourceMap.hygiene.sourceCallSite(span));
  return { file, line, column };
}
