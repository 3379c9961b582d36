/** Answers questions about the least regions that meet a body's constraints, as far as universal regions go. */
import type { Region, Ty } from '@whittle/ty/internal';
import type { Reason, RegionGraph, RegionId } from './graph.js';
import { STATIC_REGION } from './graph.js';
import type { UniversalRegions } from './universal.js';

/** `longer: shorter`, which a closure needs and leaves for its creator to show. */
export interface Requirement {
  readonly longer: Region | Ty;
  readonly shorter: Region;
  readonly reason: Reason;
}

export class RegionValues {
  /** For each universal region, a mark on all that must outlive it. */
  private readonly outliving: (true | undefined)[][];

  constructor(
    readonly graph: RegionGraph,
    readonly universal: UniversalRegions,
  ) {
    if (graph.kinds.includes('placeholder')) this.escapePlaceholders();
    this.outliving = universal.all.map((region) => {
      const marks = new Array<true | undefined>(graph.regions.length);
      graph.markLonger(region, marks, true);
      return marks;
    });
  }

  /** The universal regions that `region` must outlive. With none, it ends inside the body. */
  universalsIn(region: RegionId): RegionId[] {
    return this.universal.all.filter((other) => this.mustOutlive(region, other));
  }

  mustOutlive(region: RegionId, universal: RegionId): boolean {
    return this.outliving[universal][region] === true;
  }

  outlivesBody(region: RegionId): boolean {
    for (const marks of this.outliving) if (marks[region]) return true;
    return false;
  }

  /** Whether the value of `longer` covers the part of `shorter` that lies beyond the body. */
  covers(longer: RegionId, shorter: RegionId): boolean {
    const available = this.universalsIn(longer);
    const needed =
      this.graph.kinds[shorter] === 'placeholder' && longer !== shorter ? [STATIC_REGION] : this.universalsIn(shorter);
    return needed.every((wanted) => available.some((region) => this.universal.isKnownToOutlive(region, wanted)));
  }

  /** A universal region with the same value, if there is one. */
  universalEqualTo(region: RegionId, accepts: (candidate: RegionId) => boolean = () => true): RegionId | null {
    if (this.universal.isUniversal(region) && accepts(region)) return region;
    const isEqual = (candidate: RegionId) => this.covers(candidate, region) && this.covers(region, candidate);
    return this.universal.all.find((candidate) => accepts(candidate) && isEqual(candidate)) ?? null;
  }

  /** The universal region that best stands for `region` in a message. */
  representative(region: RegionId): RegionId | null {
    const candidates = this.universalsIn(region);
    const outlivesAll = (candidate: RegionId) =>
      candidates.every((other) => this.universal.isKnownToOutlive(candidate, other));
    return candidates.find(outlivesAll) ?? candidates.at(0) ?? null;
  }

  /** Adds a constraint after the values are computed. */
  require(longer: RegionId, shorter: RegionId, reason: Reason): void {
    this.graph.add(longer, shorter, reason);
    for (const region of this.universalsIn(shorter)) this.graph.markLonger(longer, this.outliving[region], true);
  }

  /** A region that must outlive a placeholder which it cannot name can only be `'static`. */
  private escapePlaceholders(): void {
    const { graph } = this;
    graph.kinds.forEach((kind, placeholder) => {
      if (kind !== 'placeholder') return;
      const cannotName = (region: RegionId) => graph.universes[region] < graph.universes[placeholder];
      for (const region of graph.longerThan([placeholder], cannotName)) {
        const first = cannotName(region) ? graph.path(region, placeholder).at(0) : null;
        if (first) graph.add(region, STATIC_REGION, first.reason, first.proof);
      }
    });
  }
}
