/** The impls of each trait in all crates, by shape. Those of libraries are read one self type constructor at a time. */
import { defineQuery, readFromAllLibraries } from '@whittle/ty/internal';
import type { GenericArg, StoredTable, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { implOf, localImpls, type Impl } from './headers.js';
import { isFlexible, numericSymbols, shapeOf, ShapeTree, symbolOf, WILDCARD } from './shape-tree.js';
import type { Lookup, Shape } from './shape-tree.js';

/** The impls of `trait` whose header has a shape that can unify with the resolved `args`, ordered by id. */
export function implsMatching(tcx: TyCtxt, trait: DefId, args: readonly GenericArg[], lookup: Lookup): Impl[] {
  const defs = indexOf(tcx, trait).find(args, lookup);
  // Even for two elements `sort` costs more than the search did.
  if (defs.length > 2) defs.sort();
  else if (defs.length === 2 && defs[0] > defs[1]) defs.reverse();
  const impls: Impl[] = [];
  for (const def of defs) {
    const impl = implOf(tcx, def);
    if (impl && !(impl.isForFnPointers && isNoFnPointer(args[0]))) impls.push(impl);
  }
  return impls;
}

/** Every impl of `trait`. It decodes them all, so it is for messages and listings. */
export function allImpls(tcx: TyCtxt, trait: DefId): Impl[] {
  const anything = tcx.genericsOf(trait).params.filter(({ kind }) => kind !== 'lifetime');
  return implsMatching(
    tcx,
    trait,
    anything.map(() => tcx.types.error),
    'goal',
  );
}

/** Whether an impl of either polarity is written for every type, or for some type with the constructor of `ty`. */
export function hasImplForConstructor(tcx: TyCtxt, trait: DefId, ty: Ty): boolean {
  const index = indexOf(tcx, trait);
  return index.hasHead(WILDCARD) || index.hasHead(symbolOf(ty));
}

/** Under a trait's id, the symbols that its impls start with; under the id and such a symbol, those impls. */
export const implShapesTable: StoredTable = {
  name: 'implShapes',
  *entries(tcx) {
    for (const [trait, impls] of localImpls(tcx)) {
      const byHead = new Map<string, StoredImpl[]>();
      for (const impl of impls) {
        const shape = shapeOf(impl.traitRef.args);
        const group = byHead.get(shape[0] as string);
        if (group) group.push([impl.def, shape]);
        else byHead.set(shape[0] as string, [[impl.def, shape]]);
      }
      yield [trait, [...byHead.keys()]];
      for (const [head, group] of byHead) yield [`${trait} ${head}`, group];
    }
  },
};

function isNoFnPointer(self: GenericArg): boolean {
  return self.kind !== 'fnPtr' && symbolOf(self) !== WILDCARD;
}

type StoredImpl = readonly [DefId, Shape];

const indexOf = defineQuery('implIndex', (tcx, trait: DefId) => new ImplIndex(tcx, trait));

class ImplIndex {
  private readonly tree = new ShapeTree<DefId>();
  private readonly loadedHeads = new Set<string>();
  private isComplete: boolean;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly trait: DefId,
  ) {
    this.isComplete = tcx.isLocal(trait);
    this.load(WILDCARD);
    for (const impl of localImpls(tcx).get(trait) ?? []) this.tree.insert(shapeOf(impl.traitRef.args), impl.def);
  }

  find(args: readonly GenericArg[], lookup: Lookup): DefId[] {
    if (!this.isComplete) this.loadFor(args[0], lookup);
    return this.tree.find(args, lookup);
  }

  hasHead(symbol: string): boolean {
    this.load(symbol);
    return this.tree.hasHead(symbol);
  }

  private loadFor(self: GenericArg, lookup: Lookup): void {
    const numeric = numericSymbols(self);
    if (numeric) {
      for (const symbol of numeric) this.load(symbol);
    } else if (isFlexible(self, lookup)) {
      for (const head of readFromAllLibraries<string>(this.tcx, implShapesTable.name, this.trait)) this.load(head);
      this.isComplete = true;
    } else if (this.librariesCanName(self)) {
      this.load(symbolOf(self));
    }
  }

  private librariesCanName(self: GenericArg): boolean {
    return self.kind === 'adt' ? !this.tcx.isLocal(self.def) : self.kind !== 'closure' && self.kind !== 'fnDef';
  }

  private load(head: string): void {
    if (this.isComplete || this.loadedHeads.has(head)) return;
    this.loadedHeads.add(head);
    const stored = readFromAllLibraries<StoredImpl>(this.tcx, implShapesTable.name, `${this.trait} ${head}`);
    for (const [def, shape] of stored) this.tree.insert(shape, def);
  }
}
