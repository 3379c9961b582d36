/**
 * Each region in the type behind an `impl Trait` must be one that the opaque type captures, or `'static`:
 *
 *     fn bytes<'a>(text: &'a str) -> impl Iterator<Item = u8> { text.bytes() }   // before 2024, `'a` is not captured
 */
import type { Span } from '@whittle/diagnostics/internal';
import { printTy, type AliasTy, type Ty } from '@whittle/ty/internal';
import { addFault } from '../report/fault.js';
import { nameRegion } from '../report/region-names.js';
import type { TypeChecker } from '../types/checker.js';
import { reasonOf, STATIC_REGION, type RegionId } from './graph.js';
import type { RegionValues } from './inference.js';
import { forEachLiveRegion } from './live-regions.js';

export function checkHiddenTypes(checker: TypeChecker, values: RegionValues): void {
  const { tcx, graph, infcx } = checker;
  for (const { opaque: written, hidden: inferred, span } of infcx.hiddenTypes()) {
    const [opaque, hidden] = [infcx.resolve(written), infcx.resolve(inferred)];
    const choices = opaque.kind === 'alias' ? choicesOf(checker, values, opaque) : null;
    if (!choices) continue;
    const members = new Set<RegionId>();
    forEachLiveRegion(tcx, hidden, (region) => members.add(graph.idOf(region)), true);
    // A region is settled after those that it outlives, whose choices it must take into account.
    const sizes = new Map(Array.from(members, (member) => [member, graph.shorterThan(member).size]));
    for (const member of [...members].sort((a, b) => (sizes.get(a) ?? 0) - (sizes.get(b) ?? 0))) {
      const choice = leastChoice(values, member, choices);
      if (choice !== null) values.require(member, choice, reasonOf('opaqueType', span));
    }
    const isChosen = (member: RegionId) => choices.some((choice) => values.covers(choice, member) && values.covers(member, choice));
    const stray = [...members].find((member) => !isChosen(member));
    if (stray !== undefined && !values.universal.isNested) reportCapture(checker, values, { opaque, hidden, span }, stray);
  }
}

/** Null for a use of the opaque type whose arguments are not the function's own regions. */
function choicesOf({ tcx, graph }: TypeChecker, values: RegionValues, opaque: AliasTy): RegionId[] | null {
  const variances = tcx.variancesOf(opaque.def);
  const choices = [STATIC_REGION];
  for (const [index, arg] of opaque.args.entries()) {
    if (arg.sort !== 'region' || variances[index] === 'bivariant') continue;
    const universal = values.universalEqualTo(graph.idOf(arg));
    if (universal === null) return null;
    choices.push(universal);
  }
  return choices;
}

function leastChoice(values: RegionValues, member: RegionId, choices: readonly RegionId[]): RegionId | null {
  const { graph, universal } = values;
  if (universal.isUniversal(member)) return null;
  const upperBounds = [...graph.longerThan([member])].filter((region) => universal.isUniversal(region));
  const fitting = choices.filter(
    (choice) => values.covers(choice, member) && upperBounds.every((bound) => universal.isKnownToOutlive(bound, choice)),
  );
  const isComparable = (a: RegionId, b: RegionId) => universal.isKnownToOutlive(a, b) || universal.isKnownToOutlive(b, a);
  const ordered = fitting.filter((choice) => fitting.every((other) => isComparable(choice, other)));
  return ordered.find((choice) => ordered.every((other) => universal.isKnownToOutlive(other, choice))) ?? null;
}

function reportCapture(checker: TypeChecker, values: RegionValues, use: { opaque: Ty; hidden: Ty; span: Span }, stray: RegionId): void {
  const { tcx, graph, universal } = checker;
  const source = [...graph.longerThan([stray])].find((region) => universal.isUniversal(region));
  const captured = values.representative(stray) ?? source;
  const name = captured === undefined ? null : nameRegion(checker, captured, 1);
  const { span } = use;
  const message = `hidden type for \`${printTy(tcx, use.opaque)}\` captures lifetime that does not appear in bounds`;
  addFault(checker.cx, 'E0700', span, message, (error) => {
    if (use.opaque.kind === 'alias') error.label(tcx.def(use.opaque.def).span, 'opaque type defined here');
    if (name?.span) error.label(name.span, 'the hidden type captures this lifetime');
    error.help(`add a \`use<${name?.isWritten ? name.text : "'_"}>\` bound to capture the lifetime`);
  });
}
