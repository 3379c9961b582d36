/** Places the local impls of a trait, or the members of a function family, in its specialization graph. */
import {
  implOf,
  implsMatching,
  localImpls,
  maySpecialize,
  mostSpecific,
  specializes,
  strictlySpecializes,
  type Impl,
} from '@whittle/solver/internal';
import {
  defineQuery,
  DefMap,
  DefSet,
  Flags,
  printDefPath,
  type Provider,
  type StoredTable,
  type TyCtxt,
} from '@whittle/ty/internal';
import { crateOf, type DefId } from '@whittle/wire/internal';
import { findOverlap, type Overlap } from '../overlap/overlap.js';

export interface TraitGraph {
  /** For the local impls that specialize some other. */
  readonly parents: Pick<DefMap<readonly DefId[]>, 'get'>;
  /** Those with several parents. */
  readonly intersections: readonly DefId[];
  /** Overlaps that nothing can settle. The later impl of each is left out of the graph. */
  readonly conflicts: readonly OverlappingPair[];
  /** Partial overlaps, which need an impl for their intersection. */
  readonly partial: readonly OverlappingPair[];
  /** Overlaps that are settled by priority. */
  readonly ranked: readonly OverlappingPair[];
}

/** `impl` is local, and later than `other`. */
export interface OverlappingPair {
  readonly impl: Impl;
  readonly other: Impl;
  readonly overlap: Overlap;
}

/**
 * Each impl is compared only with those of a fitting shape. Its parents are the most specific of all the impls that
 * it strictly specializes, so the order in which impls are written cannot change the graph.
 */
export const traitGraphOf = defineQuery(
  'specializationGraphOf',
  (tcx, trait: DefId): TraitGraph => {
    const builder = new GraphBuilder(tcx, trait);
    for (const impl of inOrderOfDefinition(localImpls(tcx).get(trait) ?? [], tcx)) builder.insert(impl);
    return builder.finish();
  },
  { describe: (tcx, trait) => `building the specialization graph of trait \`${printDefPath(tcx, trait)}\`` },
);

export const implParents: Provider<DefId, readonly DefId[]> = (tcx, impl) => {
  if (!tcx.isLocal(impl))
    return (tcx.libraries.read(crateOf(impl), implParentsTable.name, impl) as DefId[] | undefined) ?? [];
  const trait = tcx.def(impl).family ?? tcx.implHeader(impl)?.traitRef.def;
  return (trait && maySpecialize(tcx, impl) && traitGraphOf(tcx, trait).parents.get(impl)) || [];
};

export const implParentsTable: StoredTable = {
  name: 'implParents',
  *entries(tcx) {
    for (const impls of localImpls(tcx).values()) {
      for (const { def } of impls) if (tcx.implParents(def).length > 0) yield [def, tcx.implParents(def)];
    }
  },
};

/** What a macro or a derive produced comes into being after all that is written out. */
function inOrderOfDefinition(impls: readonly Impl[], tcx: TyCtxt): Impl[] {
  const written: Impl[] = [];
  const expanded: Impl[] = [];
  for (const impl of impls) (tcx.def(impl.def).span.ctxt === 0 ? written : expanded).push(impl);
  return written.concat(expanded);
}

class GraphBuilder {
  private readonly inserted: DefSet;
  /** Until `finish`, all that each impl strictly specializes. */
  private readonly parents: DefMap<readonly DefId[]>;
  private readonly belowSeveral: DefId[] = [];
  private readonly conflicts: OverlappingPair[] = [];
  private readonly partial: OverlappingPair[] = [];
  private readonly ranked: OverlappingPair[] = [];
  private readonly isFamily: boolean;
  private readonly isMarker: boolean;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly trait: DefId,
  ) {
    this.inserted = new DefSet(tcx);
    this.parents = new DefMap(tcx);
    this.isFamily = tcx.def(trait).kind === 'fn';
    this.isMarker = !this.isFamily && tcx.traitDef(trait).isMarker;
  }

  insert(impl: Impl): void {
    const { tcx } = this;
    if (!takesPart(impl)) return;
    const edges: { readonly child: Impl; readonly parent: Impl }[] = [];
    for (const other of implsMatching(tcx, this.trait, impl.traitRef.args, 'header')) {
      if (!takesPart(other) || (tcx.isLocal(other.def) && !this.inserted.has(other.def))) continue;
      if (this.isMarker && impl.polarity === other.polarity) continue;
      if (isUnconditional(tcx, impl) && strictlySpecializes(tcx, impl.def, other.def)) {
        edges.push({ child: impl, parent: other });
        continue;
      }
      const overlap = findOverlap(tcx, other.def, impl.def);
      if (!overlap) continue;
      const pair = { impl, other, overlap };
      if (impl.polarity !== other.polarity) return void this.conflicts.push(pair);
      if (impl.rank !== other.rank) {
        this.ranked.push(pair);
        continue;
      }
      const isNarrower = specializes(tcx, impl.def, other.def);
      const isWider = tcx.isLocal(other.def) && specializes(tcx, other.def, impl.def);
      if (isNarrower !== isWider)
        edges.push(isNarrower ? { child: impl, parent: other } : { child: other, parent: impl });
      else if (this.isFamily) continue;
      else if (!isNarrower && tcx.hasFeature('intersection_impls') && maySpecialize(tcx, impl.def))
        this.partial.push(pair);
      else return void this.conflicts.push(pair);
    }
    this.inserted.add(impl.def);
    for (const { child, parent } of edges) {
      const known = this.parents.get(child.def);
      this.parents.set(child.def, known?.concat(parent.def) ?? [parent.def]);
      if (known?.length === 1) this.belowSeveral.push(child.def);
    }
  }

  finish(): TraitGraph {
    const { tcx, parents, conflicts, partial, ranked } = this;
    const intersections = this.belowSeveral.filter((impl) => {
      const wider = (parents.get(impl) ?? []).flatMap((def) => implOf(tcx, def) ?? []);
      const nearest = mostSpecific(tcx, wider).map(({ def }) => def);
      parents.set(impl, nearest.sort());
      return nearest.length > 1;
    });
    return { parents, intersections, conflicts, partial, ranked };
  }
}

/** Such an impl certainly applies to something, so it overlaps whatever it specializes. */
function isUnconditional(tcx: TyCtxt, { def, traitRef }: Impl): boolean {
  return (traitRef.args.flags & Flags.alias) === 0 && tcx.predicatesOf(def).own.length === 0;
}

function takesPart({ polarity, traitRef }: Impl): boolean {
  return polarity !== 'reservation' && (traitRef.args.flags & Flags.error) === 0;
}
