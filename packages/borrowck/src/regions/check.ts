/** Checks that a body asks no more of its universal regions and placeholders than is known about them. */
import { reportHigherRanked, reportOutlivesError } from '../report/regions.js';
import type { TypeChecker } from '../types/checker.js';
import { blame } from './blame.js';
import type { RegionId } from './graph.js';
import type { RegionValues, Requirement } from './inference.js';

/** What a closure cannot show about the regions of its creator is added to `requirements`. */
export function checkUniversalRegions(checker: TypeChecker, values: RegionValues, requirements: Requirement[]): void {
  const { graph, universal } = values;
  for (const longer of universal.all) {
    if (!outlivesAnother(values, longer)) continue;
    const outlived = values.universalsIn(longer);
    // Of regions that are forced to be equal, each is compared with the first, and only that one with the rest.
    const leader = outlived.find((other) => values.universalsIn(other).includes(longer)) ?? longer;
    for (const shorter of leader === longer ? outlived : [leader]) {
      if (universal.isKnownToOutlive(longer, shorter)) continue;
      const path = graph.path(longer, shorter);
      const blamed = blame(checker.tcx, path);
      if (!blamed) continue;
      const lower = universal.isNested ? universal.nonLocalLowerBound(longer) : null;
      if (lower === null) {
        reportOutlivesError(checker, { longer, shorter, reason: blamed.reason });
        break;
      }
      const uppers = universal.nonLocalUpperBounds(shorter);
      for (const upper of uppers.includes(lower) ? [] : uppers) {
        requirements.push({ longer: graph.regions[lower], shorter: graph.regions[upper], reason: blamed.reason });
      }
    }
  }
}

/** Nothing is known of a placeholder, so it outlives only itself and the regions that can be chosen after it. */
export function checkPlaceholders(checker: TypeChecker): void {
  const { graph } = checker;
  if (!graph.kinds.includes('placeholder')) return;
  graph.kinds.forEach((kind, placeholder) => {
    if (kind !== 'placeholder') return;
    const isOutOfReach = (region: RegionId) =>
      region !== placeholder &&
      (graph.kinds[region] !== 'existential' || graph.universes[region] < graph.universes[placeholder]);
    const culprit = [...graph.shorterThan(placeholder, isOutOfReach)].find(isOutOfReach);
    const path = culprit === undefined ? [] : graph.path(placeholder, culprit);
    const blamed = blame(checker.tcx, path);
    if (blamed) reportHigherRanked(checker.cx, blamed.reason.span, path[0].proof);
  });
}

function outlivesAnother(values: RegionValues, longer: RegionId): boolean {
  for (const other of values.universal.all) if (other !== longer && values.mustOutlive(longer, other)) return true;
  return false;
}
