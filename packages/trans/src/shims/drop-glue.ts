/** Builds the bodies of `drop_in_place`. That of a struct or an enum is generic, so it is built once. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import {
  BodyBuilder,
  copyOf,
  derefPlace,
  downcastPlace,
  fieldPlace,
  localPlace,
  moveOf,
  project,
  scalarOperand,
  START_BLOCK,
  useOf,
  zeroSizedOperand,
  type BlockId,
  type Body,
  type Place,
  type Unwind,
} from '@whittle/mir/internal';
import { destructorOf } from '@whittle/solver/internal';
import {
  closureUpvarTypes,
  defineQuery,
  defineState,
  findAssocItem,
  identityArgs,
  type AdtTy,
  type GenericArg,
  type Ty,
  type TyCtxt,
  type VariantDef,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { layoutOf } from '../layout/layout-of.js';

/** A body, and the arguments of its generic parameters. */
export interface InstanceBody {
  readonly body: Body;
  readonly args: readonly GenericArg[];
}

export function dropGlueBody(tcx: TyCtxt, ty: Ty): InstanceBody {
  if (ty.kind === 'dynamic' || !layoutOf(tcx, ty).needsDrop) return { body: plainGlue(tcx), args: [ty] };
  switch (ty.kind) {
    case 'adt':
      return { body: adtGlue(tcx, ty.def), args: ty.args };
    case 'slice':
      return { body: sliceGlue(tcx), args: [ty.element] };
    case 'array':
      return { body: arrayGlue(tcx), args: [ty.element, ty.length] };
    default: {
      const builder = glueBuilder(tcx, ty);
      const types = ty.kind === 'closure' ? closureUpvarTypes(ty) : ty.kind === 'tuple' ? ty.elements : [];
      const fields = types.map((field, index) => fieldPlace(VALUE, index, field));
      dropAll(builder, START_BLOCK, fields);
      return { body: builder.finish(), args: [] };
    }
  }
}

const POINTER = localPlace(1);
const VALUE = derefPlace(POINTER);

function glueBuilder(tcx: TyCtxt, ty: Ty): BodyBuilder {
  return new BodyBuilder(tcx.requireLangItem('drop_in_place'), NO_SPAN, [tcx.mkRawPtr(ty, true)], tcx.types.unit);
}

/** Codegen itself drops a trait object through its vtable, and skips a type that needs no drop. */
const plainGlue = defineState((tcx) => {
  const builder = glueBuilder(tcx, tcx.mkParam(0, 'T'));
  builder.exit(builder.drop(START_BLOCK, VALUE));
  return builder.finish();
});

const adtGlue = defineQuery('adtGlue', (tcx, def: DefId) => {
  const ty = tcx.mkAdt(def, identityArgs(tcx, def));
  const builder = glueBuilder(tcx, ty);
  const { isBox, variants } = tcx.adtDef(def);
  if (!destructorOf(tcx, def)) {
    dropFields(tcx, builder, START_BLOCK, ty);
  } else if (isBox) {
    const cleanup = builder.newBlock(true);
    const contents = derefPlace(VALUE);
    builder.exit(callDestructor(tcx, builder, builder.drop(START_BLOCK, contents, cleanup), ty, null));
    builder.exit(callDestructor(tcx, builder, cleanup, ty, null));
  } else if (!variants.some((variant) => hasFieldToDrop(tcx, variant))) {
    builder.exit(callDestructor(tcx, builder, START_BLOCK, ty, null));
  } else {
    const cleanup = builder.newBlock(true);
    dropFields(tcx, builder, callDestructor(tcx, builder, START_BLOCK, ty, cleanup), ty);
    dropFields(tcx, builder, cleanup, ty, true);
  }
  return builder.finish();
});

function callDestructor(tcx: TyCtxt, builder: BodyBuilder, block: BlockId, ty: Ty, unwind: Unwind): BlockId {
  const trait = tcx.requireLangItem('drop');
  const method = findAssocItem(tcx, trait, 'drop', 'value')?.def ?? trait;
  const callee = zeroSizedOperand(tcx.mkFnDef(method, tcx.mkArgs([ty])));
  return builder.call(block, callee, [copyOf(POINTER)], localPlace(0), unwind);
}

/** Ends the body, by returning or by unwinding as `block` demands. */
function dropFields(tcx: TyCtxt, builder: BodyBuilder, block: BlockId, ty: AdtTy, isCleanup = false): void {
  const adt = tcx.adtDef(ty.def);
  const fieldsIn = (base: Place, { fields }: VariantDef) =>
    fields.flatMap(({ def }, index) =>
      mayNeedDrop(tcx, tcx.typeOf(def)) ? [fieldPlace(base, index, tcx.typeOf(def))] : [],
    );
  if (adt.kind !== 'enum') {
    return dropAll(builder, block, adt.kind === 'union' ? [] : fieldsIn(VALUE, adt.variants[0]), isCleanup);
  }
  const variants: number[] = [];
  const targets: BlockId[] = [];
  for (const variant of adt.variants) {
    const fields = fieldsIn(downcastPlace(VALUE, variant.index), variant);
    if (fields.length === 0) continue;
    const target = builder.newBlock(isCleanup);
    dropAll(builder, target, fields, isCleanup);
    variants.push(variant.index);
    targets.push(target);
  }
  const otherwise = builder.newBlock(isCleanup);
  builder.exit(otherwise);
  builder.terminate(block, { kind: 'switchVariant', place: VALUE, variants, targets, otherwise, span: NO_SPAN });
}

/** False only where the type needs no drop whatever its arguments are. */
function mayNeedDrop(tcx: TyCtxt, ty: Ty): boolean {
  if (ty.kind === 'adt') return adtMayNeedDrop(tcx, ty.def);
  return !['bool', 'char', 'int', 'float', 'ref', 'rawPtr', 'fnPtr', 'never', 'str'].includes(ty.kind);
}

function hasFieldToDrop(tcx: TyCtxt, { fields }: VariantDef): boolean {
  return fields.some(({ def }) => mayNeedDrop(tcx, tcx.typeOf(def)));
}

const adtMayNeedDrop = defineQuery<DefId, boolean>(
  'adtMayNeedDrop',
  (tcx, def) =>
    destructorOf(tcx, def) !== null || tcx.adtDef(def).variants.some((variant) => hasFieldToDrop(tcx, variant)),
  { recover: () => true, isSilent: true },
);

/** Drops the places in order and ends the body. When one drop panics, the later places are still dropped. */
function dropAll(builder: BodyBuilder, block: BlockId, places: readonly Place[], isCleanup = false): void {
  const cleanups: Unwind[] = places.map(() => null);
  if (!isCleanup && places.length > 1) {
    let cleanup = builder.newBlock(true);
    for (let index = 1; index < places.length; index++) {
      cleanups[index - 1] = cleanup;
      cleanup = builder.drop(cleanup, places[index]);
    }
    builder.exit(cleanup);
  }
  builder.exit(places.reduce((at, place, index) => builder.drop(at, place, cleanups[index]), block));
}

const arrayGlue = defineState((tcx) => {
  const element = tcx.mkParam(0, 'T');
  const builder = glueBuilder(tcx, tcx.mkArray(element, tcx.mkParamConst(1, 'N')));
  const ty = tcx.mkRawPtr(tcx.mkSlice(element), true);
  const slice = builder.newTemporary(ty);
  builder.assign(START_BLOCK, slice, { kind: 'cast', cast: 'unsize', operand: moveOf(POINTER), ty });
  builder.exit(builder.drop(START_BLOCK, derefPlace(slice)));
  return builder.finish();
});

const sliceGlue = defineState((tcx) => {
  const { usize, bool } = tcx.types;
  const builder = glueBuilder(tcx, tcx.mkSlice(tcx.mkParam(0, 'T')));
  const length = builder.newTemporary(usize);
  const next = builder.newTemporary(usize);
  const buildLoop = (isCleanup: boolean, unwind: Unwind): BlockId => {
    const [head, step, done] = [0, 1, 2].map(() => builder.newBlock(isCleanup));
    const isDone = builder.newTemporary(bool);
    const index = builder.newTemporary(usize);
    builder.assign(head, isDone, { kind: 'binary', op: 'eq', left: copyOf(next), right: copyOf(length) });
    builder.branch(head, moveOf(isDone), done, step);
    builder.assign(step, index, useOf(copyOf(next)));
    builder.assign(step, next, { kind: 'binary', op: 'add', left: copyOf(index), right: scalarOperand(usize, 1n) });
    builder.goto(builder.drop(step, project(VALUE, { kind: 'index', local: index.local }), unwind), head);
    builder.exit(done);
    return head;
  };
  builder.assign(START_BLOCK, length, { kind: 'length', place: VALUE });
  builder.assign(START_BLOCK, next, useOf(scalarOperand(usize, 0n)));
  builder.goto(START_BLOCK, buildLoop(false, buildLoop(true, null)));
  return builder.finish();
});
