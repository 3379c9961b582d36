/** Gives each instance its MIR: the item's own, or a body that is built here. */
import { bug } from '@whittle/diagnostics/internal';
import {
  BodyBuilder,
  copyOf,
  derefPlace,
  fieldPlace,
  localPlace,
  mirOf,
  moveOf,
  START_BLOCK,
  useOf,
  zeroSizedOperand,
  type Body,
  type Operand,
  type Place,
} from '@whittle/mir/internal';
import { isCopy } from '@whittle/solver/internal';
import {
  asType,
  closureKindOf,
  closureSig,
  closureUpvarTypes,
  defineQuery,
  eraseBoundRegions,
  findAssocItem,
  substitute,
  type ClosureKind,
  type FnDefTy,
  type FnSig,
  type Ty,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { Instance } from '../instances/instance.js';
import { Monomorphizer, normalize } from '../instances/monomorphize.js';
import { dropGlueBody, type InstanceBody } from './drop-glue.js';

/** Null for an intrinsic, a virtual call, a foreign function, and a body with errors. */
export function bodyOf(tcx: TyCtxt, instance: Instance): InstanceBody | null {
  const { kind, def, args } = instance;
  if (kind === 'intrinsic' || kind === 'virtual') return null;
  if (kind === 'dropGlue') return dropGlueBody(tcx, asType(args[0]));
  if (kind !== 'item') return { body: shimBody(tcx, instance), args: [] };
  const body = mirOf(tcx, def);
  return body && { body, args };
}

const RESULT = localPlace(0);
const RECEIVER = localPlace(1);

const SHIMS = {
  cloneShim,
  callShim,
  closureOnceShim,
  closurePointerShim,
  reifyShim,
  vtableShim,
  addressShim,
  uncallable,
};

const shimBody = defineQuery('shimBody', (tcx, instance: Instance) => SHIMS[instance.kind as ShimKind](tcx, instance));

type ShimKind = keyof typeof SHIMS;

type Signature = Pick<FnSig, 'inputs' | 'output'>;

function signatureOf(tcx: TyCtxt, { def, args }: Instance): Signature {
  return normalize(tcx, substitute(tcx, eraseBoundRegions(tcx, tcx.fnSig(def)), args));
}

function builderFor(tcx: TyCtxt, instance: Instance, { inputs, output } = signatureOf(tcx, instance)): BodyBuilder {
  return new BodyBuilder(instance.def, tcx.def(instance.def).span, inputs, output);
}

function parameters(first: number, count: number): Operand[] {
  return Array.from({ length: count }, (_, index) => moveOf(localPlace(first + index)));
}

function endWithCall(builder: BodyBuilder, callee: Operand, args: readonly Operand[]): Body {
  builder.exit(builder.call(START_BLOCK, callee, args, RESULT));
  return builder.finish();
}

function borrow(tcx: TyCtxt, builder: BodyBuilder, block: number, place: Place, ty: Ty): Operand {
  const pointer = builder.newTemporary(tcx.mkRawPtr(ty, true));
  builder.assign(block, pointer, { kind: 'rawPointer', mutable: true, place });
  return moveOf(pointer);
}

function reifyShim(tcx: TyCtxt, instance: Instance): Body {
  const signature = signatureOf(tcx, instance);
  const callee = zeroSizedOperand(tcx.mkFnDef(instance.def, instance.args));
  return endWithCall(builderFor(tcx, instance, signature), callee, parameters(1, signature.inputs.length));
}

function vtableShim(tcx: TyCtxt, instance: Instance): Body {
  const signature = signatureOf(tcx, instance);
  const [self, ...rest] = signature.inputs;
  const builder = builderFor(tcx, instance, { ...signature, inputs: [tcx.mkRawPtr(self, true), ...rest] });
  const callee = zeroSizedOperand(tcx.mkFnDef(instance.def, instance.args));
  return endWithCall(builder, callee, [moveOf(derefPlace(RECEIVER)), ...parameters(2, rest.length)]);
}

function callShim(tcx: TyCtxt, instance: Instance): Body {
  const self = asType(instance.args[0]);
  const tuple = asType(instance.args[1]);
  const signature = self.kind === 'fnDef' ? signatureForItem(tcx, instance, self) : signatureOf(tcx, instance);
  const pointer = signature.inputs[0] === self ? RECEIVER : derefPlace(RECEIVER);
  const types = tuple.kind === 'tuple' ? tuple.elements : bug('the arguments of a call are no tuple');
  const args = types.map((ty, index) => moveOf(fieldPlace(localPlace(2), index, ty)));
  return endWithCall(
    builderFor(tcx, instance, signature),
    self.kind === 'fnDef' ? zeroSizedOperand(self) : copyOf(pointer),
    args,
  );
}

/** The result is read off the function, which saves projecting `FnOnce::Output`. */
function signatureForItem(tcx: TyCtxt, { def, args }: Instance, self: FnDefTy): Signature {
  const types = new Monomorphizer(tcx, args);
  return {
    inputs: eraseBoundRegions(tcx, tcx.fnSig(def)).inputs.map((ty) => types.type(ty)),
    output: new Monomorphizer(tcx, self.args).type(eraseBoundRegions(tcx, tcx.fnSig(self.def)).output),
  };
}

const CALL_METHODS: Readonly<Record<ClosureKind, string>> = { fn: 'call', fn_mut: 'call_mut', fn_once: 'call_once' };

function callMethod(tcx: TyCtxt, kind: ClosureKind, closure: Ty, tuple: Ty): Operand {
  const method = findAssocItem(tcx, tcx.requireLangItem(kind), CALL_METHODS[kind], 'value');
  return zeroSizedOperand(tcx.mkFnDef(method?.def ?? bug('a call trait has no method'), tcx.mkArgs([closure, tuple])));
}

function closureOnceShim(tcx: TyCtxt, instance: Instance): Body {
  const builder = builderFor(tcx, instance);
  const closure = asType(instance.args[0]);
  const callee = callMethod(tcx, 'fn_mut', closure, asType(instance.args[1]));
  const args = [borrow(tcx, builder, START_BLOCK, RECEIVER, closure), moveOf(localPlace(2))];
  const cleanup = builder.newBlock(true);
  builder.exit(builder.drop(builder.call(START_BLOCK, callee, args, RESULT, cleanup), RECEIVER));
  builder.exit(builder.drop(cleanup, RECEIVER));
  return builder.finish();
}

function closurePointerShim(tcx: TyCtxt, instance: Instance): Body {
  const closure = tcx.mkClosure(instance.def, instance.args);
  const signature = normalize(tcx, eraseBoundRegions(tcx, closureSig(closure)));
  const builder = builderFor(tcx, instance, signature);
  const tupleType = tcx.mkTuple(signature.inputs);
  const tuple = builder.newTemporary(tupleType);
  const operands = parameters(1, signature.inputs.length);
  builder.assign(START_BLOCK, tuple, { kind: 'aggregate', aggregate: { kind: 'tuple' }, operands });
  const kind = closureKindOf(closure) ?? 'fn_once';
  const value = builder.newTemporary(closure);
  const receiver = kind === 'fn_once' ? moveOf(value) : borrow(tcx, builder, START_BLOCK, value, closure);
  return endWithCall(builder, callMethod(tcx, kind, closure, tupleType), [receiver, moveOf(tuple)]);
}

/** When cloning a field panics, the clones so far are dropped. */
function cloneShim(tcx: TyCtxt, instance: Instance): Body {
  const builder = builderFor(tcx, instance);
  const self = asType(instance.args[0]);
  let block = START_BLOCK;
  if ((self.kind !== 'tuple' && self.kind !== 'closure') || isCopy(tcx, tcx.emptyParamEnv, self)) {
    builder.assign(block, RESULT, useOf(copyOf(derefPlace(RECEIVER))));
  } else {
    let cleanup = builder.newBlock(true);
    builder.exit(cleanup);
    const operands = (self.kind === 'tuple' ? self.elements : closureUpvarTypes(self)).map((ty, index) => {
      const clone = builder.newTemporary(ty);
      const field = borrow(tcx, builder, block, fieldPlace(derefPlace(RECEIVER), index, ty), ty);
      block = builder.call(
        block,
        zeroSizedOperand(tcx.mkFnDef(instance.def, tcx.mkArgs([ty]))),
        [field],
        clone,
        cleanup,
      );
      const earlier = cleanup;
      cleanup = builder.newBlock(true);
      builder.goto(builder.drop(cleanup, clone), earlier);
      return moveOf(clone);
    });
    const aggregate = self.kind === 'tuple' ? ({ kind: 'tuple' } as const) : ({ kind: 'closure', ty: self } as const);
    builder.assign(block, RESULT, { kind: 'aggregate', aggregate, operands });
  }
  builder.exit(block);
  return builder.finish();
}

function addressShim(tcx: TyCtxt, instance: Instance): Body {
  const builder = builderFor(tcx, instance);
  builder.assign(START_BLOCK, RESULT, {
    kind: 'cast',
    cast: 'pointer',
    operand: moveOf(RECEIVER),
    ty: builder.locals[0],
  });
  builder.exit(START_BLOCK);
  return builder.finish();
}

function uncallable(tcx: TyCtxt, instance: Instance): Body {
  const builder = builderFor(tcx, instance);
  const callee = zeroSizedOperand(tcx.mkFnDef(tcx.requireLangItem('panic'), tcx.emptyArgs));
  const text = `unsatisfiable method \`${tcx.def(instance.def).name}\` invoked`;
  const ty = tcx.mkRef(tcx.regions.erased, tcx.types.str, false);
  builder.call(
    START_BLOCK,
    callee,
    [{ kind: 'const', ty, value: { kind: 'str', text } }],
    builder.newTemporary(tcx.types.never),
  );
  return builder.finish();
}
