/** Binds the queries about item signatures, and stores their answers for other crates. */
import type * as hir from '@whittle/hir/internal';
import { plainName, readFromAllLibraries, readStored, withCycleRule } from '@whittle/ty/internal';
import type { ItemQueries, Providers, StoredTable, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { localAdtDef, localDiscriminants } from './adts.js';
import { isFamily } from './families.js';
import { derivedGenerics, localGenerics, localParamDefault } from './generics.js';
import { hidesType, hirParam } from './hir-index.js';
import { derivedPredicates, localImpliedPredicates, localItemBounds } from './predicates.js';
import { localPredicates, localSuperPredicates } from './predicates.js';
import { assocItem, localAssocItems, localImplHeader, localInherentImpls } from './traits.js';
import { localOpaqueDef, localTraitDef } from './traits.js';
import { derivedSig, derivedType, localSig, localType } from './type-of.js';
import { derivedVariances, localVariances } from './variances.js';

export const collectProviders: Pick<Providers, keyof ItemQueries> = {
  genericsOf: stored('genericsOf', localGenerics, derivedGenerics),
  typeOf: withCycleRule(stored('typeOf', localType, derivedType), {
    describe: (tcx, def) =>
      `${tcx.def(def).kind === 'typeAlias' ? 'expanding type alias' : 'computing the type of'} \`${plainName(tcx, def)}\``,
    recover: (tcx) => tcx.types.error,
  }),
  paramDefault: stored('paramDefault', localParamDefault),
  fnSig: stored('fnSig', localSig, derivedSig),
  predicatesOf: stored('predicatesOf', localPredicates, derivedPredicates),
  superPredicatesOf: withCycleRule(stored('superPredicatesOf', localSuperPredicates, noneForFamily), {
    describe: (tcx, def) => `computing the super predicates of \`${plainName(tcx, def)}\``,
  }),
  impliedPredicatesOf: stored('impliedPredicatesOf', localImpliedPredicates, noneForFamily),
  itemBounds: stored('itemBounds', localItemBounds),
  variancesOf: stored('variancesOf', localVariances, derivedVariances),
  adtDef: stored('adtDef', localAdtDef),
  discriminants: stored('discriminants', localDiscriminants),
  traitDef: stored('traitDef', localTraitDef, (tcx, def) => (isFamily(tcx, def) ? localTraitDef(tcx, def) : null)),
  implHeader: withCycleRule(stored('implHeader', localImplHeader), {
    describe: (tcx, def) =>
      `computing the trait implemented for \`${tcx.diagnostics.sourceMap.snippet(tcx.def(def).span)}\``,
  }),
  assocItems: stored('assocItems', localAssocItems, noneForFamily),
  assocItem,
  opaqueDef: stored('opaqueDef', localOpaqueDef),
  inherentImpls: (tcx, key) => {
    const local = localInherentImpls(tcx).get(key) ?? NO_IMPLS;
    return tcx.isLocal(key as DefId) ? local : [...readFromAllLibraries<DefId>(tcx, 'inherentImpls', key), ...local];
  },
};

const NO_IMPLS: readonly DefId[] = [];

const ADTS: readonly hir.DefKind[] = ['struct', 'union', 'enum'];
const TRAITS: readonly hir.DefKind[] = ['trait', 'traitAlias'];
const FUNCTIONS: readonly hir.DefKind[] = ['fn', 'assocFn'];
const TYPED_ITEMS: readonly hir.DefKind[] = ['const', 'assocConst', 'typeAlias', 'assocType', 'impl'];
const GENERIC_ITEMS: readonly hir.DefKind[] = [...ADTS, ...TRAITS, ...FUNCTIONS, ...TYPED_ITEMS, 'foreignType'];

export const collectTables: readonly StoredTable[] = [
  table('genericsOf', [...GENERIC_ITEMS, 'opaque', 'anonConst']),
  table(
    'typeOf',
    [...TYPED_ITEMS, 'static', 'field', 'constParam', 'anonConst', 'inlineConst', 'closure', 'opaque'],
    (tcx, def) => tcx.def(def).kind !== 'opaque' || hidesType(tcx, def),
  ),
  table('paramDefault', ['typeParam', 'constParam'], (tcx, def) => Boolean(hirParam(tcx, def)?.param.default)),
  table('fnSig', FUNCTIONS),
  table('predicatesOf', GENERIC_ITEMS),
  table('superPredicatesOf', TRAITS),
  table('impliedPredicatesOf', TRAITS),
  table(
    'itemBounds',
    ['assocType', 'opaque'],
    (tcx, def) => tcx.def(def).kind === 'opaque' || tcx.assocItem(def).containerKind === 'trait',
  ),
  table('variancesOf', [...ADTS, 'opaque']),
  table('adtDef', ADTS),
  table('discriminants', ['enum']),
  table('traitDef', TRAITS),
  table('implHeader', ['impl']),
  table('assocItems', [...TRAITS, 'impl']),
  table('opaqueDef', ['opaque']),
  { name: 'inherentImpls', entries: localInherentImpls },
];

type StoredQuery = Exclude<keyof ItemQueries, 'assocItem' | 'inherentImpls'>;

/** Answers from what can be `derived` in any crate, or else from the HIR or from the library's table. */
function stored<Value>(
  name: StoredQuery,
  local: (tcx: TyCtxt, def: DefId) => Value,
  derived?: (tcx: TyCtxt, def: DefId) => Value | null,
): (tcx: TyCtxt, def: DefId) => Value {
  return (tcx, def) => derived?.(tcx, def) ?? (tcx.isLocal(def) ? local(tcx, def) : readStored(tcx, name, def));
}

function table(
  name: StoredQuery,
  kinds: readonly hir.DefKind[],
  applies?: (tcx: TyCtxt, def: DefId) => boolean,
): StoredTable {
  return {
    name,
    *entries(tcx) {
      for (const { id, kind } of tcx.crate.definitions) {
        if (kinds.includes(kind) && (applies?.(tcx, id) ?? true)) yield [id, tcx[name](id)];
        if (!kinds.includes('assocType') || (kind !== 'trait' && kind !== 'impl')) continue;
        for (const { def, opaqueOfMethod } of tcx.assocItems(id)) {
          if (opaqueOfMethod && (applies?.(tcx, def) ?? true)) yield [def, tcx[name](def)];
        }
      }
    },
  };
}

/** The solver treats a function family as a trait, which has no supertraits and no items. */
function noneForFamily(tcx: TyCtxt, def: DefId): readonly never[] | null {
  return isFamily(tcx, def) ? [] : null;
}
