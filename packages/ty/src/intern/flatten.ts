/** Takes interned values apart and puts them together again, so that a library can store them. */
import { bug } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Const, DynBounds, FloatName, GenericArg, GenericArgs, IntName } from '../data/types.js';
import type { PolyFnSig, Region, Ty } from '../data/types.js';
import type { Interner } from './interner.js';
import { isGenericArg, isList } from './node.js';

export type InternedValue = GenericArg | GenericArgs;

/** A tag, then fields: trees of plain data whose leaves may be further interned values. The tags are stored in libraries. */
export type Flattened = readonly [tag: string, ...fields: unknown[]];

export function isInternedValue(value: unknown): value is InternedValue {
  return isGenericArg(value) || isList(value);
}

export function flatten(value: InternedValue): Flattened {
  if (!isGenericArg(value)) return ['list', ...value];
  const tag = value.sort === 'type' ? value.kind : `${value.sort}.${value.kind}`;
  switch (value.kind) {
    case 'bool':
    case 'char':
    case 'str':
    case 'never':
    case 'static':
    case 'erased':
    case 'error':
      return [tag];
    case 'int':
    case 'float':
      return [tag, value.name];
    case 'adt':
    case 'fnDef':
    case 'closure':
    case 'unevaluated':
      return [tag, value.def, value.args];
    case 'alias':
      return [value.aliasKind, value.def, value.args];
    case 'foreign':
      return [tag, value.def];
    case 'array':
      return [tag, value.element, value.length];
    case 'slice':
      return [tag, value.element];
    case 'rawPtr':
      return [tag, value.pointee, value.mutable];
    case 'ref':
      return [tag, value.region, value.pointee, value.mutable];
    case 'fnPtr':
      return [tag, value.sig];
    case 'dynamic':
      return [tag, value.bounds, value.region];
    case 'tuple':
      return [tag, value.elements];
    case 'param':
    case 'earlyParam':
      return [tag, value.index, value.name];
    case 'lateParam':
      return [tag, value.scope, value.index, value.name];
    case 'bound':
      return [tag, value.debruijn, value.index];
    case 'value':
      return [tag, value.ty, value.value.toString()];
    case 'infer':
    case 'placeholder':
      return bug(`a value of kind \`${tag}\` cannot be stored`);
  }
}

/** The inverse of `flatten`. The interned values among the fields must be rebuilt already. */
export function rebuild(interner: Interner, flattened: Flattened): InternedValue {
  const [tag, a, b, c] = flattened;
  switch (tag) {
    case 'list':
      return interner.mkArgs(flattened.slice(1) as GenericArg[]);
    case 'bool':
    case 'char':
    case 'str':
    case 'never':
    case 'error':
      return interner.types[tag];
    case 'int':
    case 'float':
      return interner.types[a as IntName | FloatName];
    case 'adt':
      return interner.mkAdt(a as DefId, b as GenericArgs);
    case 'fnDef':
      return interner.mkFnDef(a as DefId, b as GenericArgs);
    case 'closure':
      return interner.mkClosure(a as DefId, b as GenericArgs);
    case 'projection':
    case 'opaque':
      return interner.mkAlias(tag, a as DefId, b as GenericArgs);
    case 'foreign':
      return interner.mkForeign(a as DefId);
    case 'array':
      return interner.mkArray(a as Ty, b as Const);
    case 'slice':
      return interner.mkSlice(a as Ty);
    case 'rawPtr':
      return interner.mkRawPtr(a as Ty, b as boolean);
    case 'ref':
      return interner.mkRef(a as Region, b as Ty, c as boolean);
    case 'fnPtr':
      return interner.mkFnPtr(a as PolyFnSig);
    case 'dynamic':
      return interner.mkDynamic(a as DynBounds, b as Region);
    case 'tuple':
      return interner.mkTuple(a as Ty[]);
    case 'param':
      return interner.mkParam(a as number, b as string);
    case 'bound':
      return interner.mkBoundTy(a as number, b as number);
    case 'region.static':
      return interner.regions.static;
    case 'region.erased':
      return interner.regions.erased;
    case 'region.error':
      return interner.regions.error;
    case 'region.earlyParam':
      return interner.mkEarlyParamRegion(a as number, b as string);
    case 'region.lateParam':
      return interner.mkLateParamRegion(a as DefId, b as number, c as string);
    case 'region.bound':
      return interner.mkBoundRegion(a as number, b as number);
    case 'const.value':
      return interner.mkValueConst(a as Ty, BigInt(b as string));
    case 'const.param':
      return interner.mkParamConst(a as number, b as string);
    case 'const.unevaluated':
      return interner.mkUnevaluatedConst(a as DefId, b as GenericArgs);
    case 'const.bound':
      return interner.mkBoundConst(a as number, b as number);
    case 'const.error':
      return interner.errorConst;
    default:
      return bug(`\`${tag}\` is no kind of interned value`);
  }
}
