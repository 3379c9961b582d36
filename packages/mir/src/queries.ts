/** The MIR of any definition, in its two forms. */
import { STANDARD_LIBRARY } from '@whittle/hir/internal';
import {
  adtOf,
  defineQuery,
  defineState,
  eraseBoundRegions,
  eraseRegions,
  typeckRootOf,
  variantOf,
} from '@whittle/ty/internal';
import type { StoredTable, TyCtxt } from '@whittle/ty/internal';
import { typeckOf } from '@whittle/typeck/internal';
import { crateOf, type DefId } from '@whittle/wire/internal';
import { buildBody } from './build/body.js';
import { isValidAtCompileTime } from './check/constness.js';
import { checkPatterns } from './check/matches.js';
import { qualitiesTable } from './check/qualities.js';
import { itemTables } from './items.js';
import { BodyBuilder } from './syntax/body-builder.js';
import { START_BLOCK, type Body } from './syntax/body.js';
import type { BuiltBody } from './syntax/built.js';
import { localPlace, moveOf, RETURN_LOCAL } from './syntax/values.js';
import { typedTreeOf } from './thir/bodies.js';
import { type TypedBody } from './thir/tree.js';
import { finalizeBody } from './transform/finalize.js';
import { inlinedMirOf } from './transform/inline.js';

/** For a local definition, and kept for the rest of the compilation. Null where it has no body, or one with errors. */
export const builtMirOf = defineQuery(
  'builtMirOf',
  (tcx, def: DefId): BuiltBody | null => {
    const source = validBodiesOf(tcx, typeckRootOf(tcx, def)).get(def);
    return source ? buildBody(tcx, source) : null;
  },
  { recover: () => null },
);

const validBodiesOf = defineQuery('validBodiesOf', (tcx, owner: DefId): ReadonlyMap<DefId, TypedBody> => {
  const tree = typedTreeOf(tcx, owner);
  return new Map(tree && checkPatterns(tcx, tree) ? tree.bodies.map((body) => [body.def, body]) : []);
});

/** The bodies of the functions that are being checked, which are let go afterwards. Until then `mirOf` builds no others. */
export const bodiesInHand = defineState(() => new Map<DefId, BuiltBody>());

/** For a function, closure, constructor, constant or static of any crate. Null where it has no body, or one with errors. */
export const mirOf = defineQuery(
  'mirOf',
  (tcx, def: DefId): Body | null => {
    if (tcx.def(def).kind === 'ctor') return constructorBody(tcx, def);
    if (!tcx.isLocal(def)) return (tcx.libraries.read(crateOf(def), 'mir', def) as Body | undefined) ?? null;
    const built = bodiesInHand(tcx).get(def) ?? builtMirOf(tcx, def);
    return built && isValidAtCompileTime(tcx, built) ? finalizeBody(tcx, built) : null;
  },
  { recover: () => null },
);

export const storedTables: readonly StoredTable[] = [
  { name: 'mir', entries: storedBodies },
  qualitiesTable,
  ...itemTables,
];

/** The items and anonymous constants of the local crate that have a body. */
function bodyOwners(tcx: TyCtxt): DefId[] {
  return tcx.crate.nodes.filter((node) => 'body' in node && node.body !== null).map((node) => node.def);
}

function* storedBodies(tcx: TyCtxt): Iterable<[string, Body]> {
  const isStandard = tcx.crate.features.includes(STANDARD_LIBRARY);
  for (const owner of bodyOwners(tcx)) {
    for (const def of [owner, ...typeckOf(tcx, owner).nestedBodyTypes.keys()]) {
      const body = (isStandard ? inlinedMirOf : mirOf)(tcx, def);
      if (body) yield [def, body];
    }
  }
}

function constructorBody(tcx: TyCtxt, def: DefId): Body {
  const { index, shape } = variantOf(tcx, def);
  const inputs = shape === 'tuple' ? eraseRegions(tcx, eraseBoundRegions(tcx, tcx.fnSig(def)).inputs) : [];
  const ty = eraseRegions(tcx, tcx.typeOf(adtOf(tcx, def).def));
  const builder = new BodyBuilder(def, tcx.def(def).span, inputs, ty);
  builder.assign(START_BLOCK, localPlace(RETURN_LOCAL), {
    kind: 'aggregate',
    aggregate: { kind: 'adt', ty, variant: index, unionField: null },
    operands: inputs.map((_, position) => moveOf(localPlace(position + 1))),
  });
  builder.exit(START_BLOCK);
  return builder.finish();
}
