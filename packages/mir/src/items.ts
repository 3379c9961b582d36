/** Facts about functions and statics, in any crate, that their types do not tell. */
import { defineQuery, readStored, type StoredTable, type TyCtxt } from '@whittle/ty/internal';
import { crateOf, type DefId } from '@whittle/wire/internal';

export interface StaticDeclaration {
  readonly mutable: boolean;
  /** Whether it is foreign and not declared `safe`. */
  readonly isUnsafe: boolean;
}

export const staticDeclaration = defineQuery('staticDeclaration', (tcx, def: DefId): StaticDeclaration => {
  const node = tcx.hirNode(def);
  return node?.kind === 'static'
    ? { mutable: node.mutable, isUnsafe: node.isUnsafe }
    : readStored(tcx, 'staticDeclarations', def);
});

/** Constructors and intrinsics count. */
export function isConstFn(tcx: TyCtxt, def: DefId): boolean {
  const { kind, attributes } = tcx.def(def);
  if (kind === 'ctor' || attributes.flags.includes('rustc_intrinsic')) return true;
  if (!tcx.isLocal(def)) return tcx.libraries.read(crateOf(def), 'constFunctions', def) === true;
  const node = tcx.hirNode(def);
  return node?.kind === 'fn' && node.signature.isConst;
}

export const itemTables: readonly StoredTable[] = [
  {
    name: 'staticDeclarations',
    entries: (tcx) =>
      tcx.crate.nodes.filter(({ kind }) => kind === 'static').map(({ def }) => [def, staticDeclaration(tcx, def)]),
  },
  {
    name: 'constFunctions',
    entries: (tcx) =>
      tcx.crate.nodes.filter((node) => node.kind === 'fn' && node.signature.isConst).map(({ def }) => [def, true]),
  },
];
