/**
 * Each region in the type behind an `impl Trait` must be one that the opaque type captures, or `'static`:
 *
 *     fn bytes<'a>(text: &'a str) -> impl Iterator<Item = u8> { text.bytes() }   // before 2024, `'a` is not captured
 */
import type { Span } from '@whittle/diagnostics/internal';
import type { AliasTy, Ty } from '@whittle/ty/internal';

import type { TypeChecker } from '../types/checker.js';
import { reasonOf, STATIC_REGION, type RegionId } from './graph.js';
import type { RegionValues } from './inference.js';
import { forEachLiveRegion } from './live-regions.js';

/** A hidden type with a region that could not be made one of the opaque type's. */
export interface StrayCapture {
  readonly opaque: Ty;
  readonly region: RegionId;
  readonly span: Span;
}

/** Constrains each region of each hidden type to its least choice. */
export function constrainHiddenTypes(checker: TypeChecker, values: RegionValues): StrayCapture[] {
  if (!checker.definesOpaques) return [];
  const { tcx, graph, infcx } = checker;
  const strays: StrayCapture[] = [];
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
    const isChosen = (member: RegionId) =>
      choices.some((choice) => values.covers(choice, member) && values.covers(member, choice));
    const stray = [...members].find((member) => !isChosen(member));
    if (stray !== undefined && !values.universal.isNested) strays.push({ opaque, region: stray, span });
  }
  return strays;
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
    (choice) =>
      values.covers(choice, member) && upperBounds.every((bound) => universal.isKnownToOutlive(bound, choice)),
  );
  const isComparable = (a: RegionId, b: RegionId) =>
    universal.isKnownToOutlive(a, b) || universal.isKnownToOutlive(b, a);
  const ordered = fitting.filter((choice) => fitting.every((other) => isComparable(choice, other)));
  return ordered.find((choice) => ordered.every((other) => universal.isKnownToOutlive(other, choice))) ?? null;
}
