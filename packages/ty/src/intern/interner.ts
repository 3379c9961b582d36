/** Makes types, regions, constants and lists, each at most once. */
import type { DefId } from '@whittle/wire/internal';
import { Flags } from '../data/flags.js';
import { predicateKey, type ParamEnv, type Predicate, type TraitRef } from '../data/predicates.js';
import type * as T from '../data/types.js';
import { renumberBoundVars } from '../fold/binders.js';
import { InternedNode, SIZE_CEILING } from './node.js';
import { hashElements, ListTable, QuadTable } from './table.js';
import { IdNumbers } from '../queries/memo.js';

export type CommonTypes = Readonly<
  Record<T.IntName, T.IntTy> &
    Record<T.FloatName, T.FloatTy> &
    Record<'bool' | 'char' | 'str' | 'never' | 'unit' | 'error', T.Ty>
>;

/** The width of `usize`, `isize` and thin pointers on the target. */
export const POINTER_BITS = 32;

/** The first word of each key in the table of nodes. */
const Tag = {
  adt: 1,
  foreign: 2,
  array: 3,
  slice: 4,
  rawPtr: 5,
  ref: 6,
  fnDef: 7,
  fnPtr: 8,
  dynamic: 9,
  closure: 10,
  tuple: 11,
  projection: 12,
  opaque: 13,
  unevaluated: 14,
  value: 15,
  lateParam: 16,
  param: 17,
  bound: 18,
  placeholder: 19,
  infer: 20,
} as const;

type Sort = T.GenericArg['sort'];

export class Interner {
  readonly numbers = new IdNumbers();
  private readonly nodes = new QuadTable<InternedNode>();
  private readonly lists = new ListTable();
  private readonly symbols = new Map<string | bigint, number>();
  private readonly paramEnvs = new Map<string, ParamEnv>();
  private nextId = 1;

  readonly emptyArgs: T.GenericArgs = this.mkArgs([]);
  readonly emptyParamEnv: ParamEnv = this.mkParamEnv([]);
  readonly types: CommonTypes = this.commonTypes();
  readonly regions: Readonly<Record<'static' | 'erased' | 'error', T.Region>> = {
    static: this.leaf('region', 'static', Flags.freeRegion),
    erased: this.leaf('region', 'erased', Flags.erasedRegion),
    error: this.leaf('region', 'error', Flags.freeRegion | Flags.error),
  };
  readonly errorConst: T.Const = this.leaf('const', 'error', Flags.error);

  /** The array is copied, so the caller may go on changing it. */
  mkArgs<Element extends T.GenericArg = T.GenericArg>(elements: readonly Element[]): T.List<Element> {
    if (elements.length === 1) return this.mkSingleArg(elements[0]);
    const hash = hashElements(elements);
    let list = this.lists.get(elements, hash);
    if (!list) this.lists.add((list = this.newList(elements.slice())), hash);
    return list as T.List<Element>;
  }

  /** Most lists have one element, which then holds the list itself. */
  mkSingleArg<Element extends T.GenericArg>(element: Element): T.List<Element> {
    return ((element as T.GenericArg as InternedNode).alone ??= this.newList([element])) as T.List<Element>;
  }

  mkTraitRef(def: DefId, args: readonly T.GenericArg[]): TraitRef {
    return { def, args: this.mkArgs(args) };
  }

  mkParamEnv(clauses: readonly Predicate[]): ParamEnv {
    const key = clauses.map(predicateKey).join(' ');
    let env = this.paramEnvs.get(key);
    if (!env) this.paramEnvs.set(key, (env = { id: this.nextId++, clauses }));
    return env;
  }

  mkAdt(def: DefId, args: T.GenericArgs): T.AdtTy {
    return this.applied(Tag.adt, 'type', 'adt', 0, def, args);
  }

  mkFnDef(def: DefId, args: T.GenericArgs): T.FnDefTy {
    return this.applied(Tag.fnDef, 'type', 'fnDef', 0, def, args);
  }

  mkClosure(def: DefId, args: T.GenericArgs): T.ClosureTy {
    return this.applied(Tag.closure, 'type', 'closure', Flags.closure, def, args);
  }

  mkForeign(def: DefId): T.ForeignTy {
    return this.applied(Tag.foreign, 'type', 'foreign', 0, def, this.emptyArgs);
  }

  mkAlias(aliasKind: T.AliasKind, def: DefId, args: T.GenericArgs): T.AliasTy {
    return aliasKind === 'projection' ? this.mkProjection(def, args) : this.mkOpaque(def, args);
  }

  mkProjection(def: DefId, args: T.GenericArgs): T.AliasTy {
    return this.applied(Tag.projection, 'type', 'alias', Flags.projection, def, args);
  }

  mkOpaque(def: DefId, args: T.GenericArgs): T.AliasTy {
    return this.applied(Tag.opaque, 'type', 'alias', Flags.opaque, def, args);
  }

  mkArray(element: T.Ty, length: T.Const): T.ArrayTy {
    let node = this.nodes.get(Tag.array, element.id, length.id, 0);
    if (!node) {
      node = this.add(Tag.array, element.id, length.id, 0, 'type', 'array', 0);
      node.include((node.element = element));
      node.include((node.length = length));
    }
    return node as T.ArrayTy;
  }

  mkSlice(element: T.Ty): T.SliceTy {
    let node = this.nodes.get(Tag.slice, element.id, 0, 0);
    if (!node) {
      node = this.add(Tag.slice, element.id, 0, 0, 'type', 'slice', 0);
      node.include((node.element = element));
    }
    return node as T.SliceTy;
  }

  mkRawPtr(pointee: T.Ty, mutable: boolean): T.RawPtrTy {
    let node = this.nodes.get(Tag.rawPtr, pointee.id, +mutable, 0);
    if (!node) {
      node = this.add(Tag.rawPtr, pointee.id, +mutable, 0, 'type', 'rawPtr', 0);
      node.include((node.pointee = pointee));
      node.mutable = mutable;
    }
    return node as T.RawPtrTy;
  }

  mkRef(region: T.Region, pointee: T.Ty, mutable: boolean): T.RefTy {
    let node = this.nodes.get(Tag.ref, pointee.id, +mutable, region.id);
    if (!node) {
      node = this.add(Tag.ref, pointee.id, +mutable, region.id, 'type', 'ref', 0);
      node.include((node.region = region));
      node.include((node.pointee = pointee));
      node.mutable = mutable;
    }
    return node as T.RefTy;
  }

  mkTuple(types: readonly T.Ty[]): T.TupleTy {
    const elements = this.mkArgs(types);
    let node = this.nodes.get(Tag.tuple, elements.id, 0, 0);
    if (!node) {
      node = this.add(Tag.tuple, elements.id, 0, 0, 'type', 'tuple', 0);
      node.include((node.elements = elements));
    }
    return node as T.TupleTy;
  }

  /** Bound variables are renumbered in order of use, so that the way the binder was written does not matter. */
  mkFnPtr(signature: T.PolyFnSig): T.FnPtrTy {
    const { value, boundVars } = renumberBoundVars(this, signature);
    const { output, isUnsafe, abi, isVariadic } = value;
    const inputs = this.mkArgs(value.inputs);
    const header = this.symbol(abi) * 4 + (isUnsafe ? 2 : 0) + (isVariadic ? 1 : 0);
    let node = this.nodes.get(Tag.fnPtr, inputs.id, output.id, header);
    if (!node) {
      node = this.add(Tag.fnPtr, inputs.id, output.id, header, 'type', 'fnPtr', 0);
      node.sig = { value: { inputs, output, isUnsafe, abi, isVariadic }, boundVars };
      node.include(inputs, 1);
      node.include(output, 1);
    }
    return node as T.FnPtrTy;
  }

  mkDynamic(written: T.DynBounds, region: T.Region): T.DynamicTy {
    const principal = written.principal && renumberBoundVars(this, written.principal);
    const projections = written.projections
      .map((projection) => renumberBoundVars(this, projection))
      .sort((a, b) => compareText(a.value.def, b.value.def));
    const autoTraits = [...new Set(written.autoTraits)].sort(compareText);
    let text = principal ? `${this.symbol(principal.value.def)}<${principal.value.args.id}` : '';
    for (const { value } of projections) text += `,${this.symbol(value.def)}<${value.args.id}=${value.term.id}`;
    for (const trait of autoTraits) text += `+${this.symbol(trait)}`;
    const key = this.symbol(text);
    let node = this.nodes.get(Tag.dynamic, key, region.id, 0);
    if (!node) {
      node = this.add(Tag.dynamic, key, region.id, 0, 'type', 'dynamic', 0);
      node.bounds = { principal, projections, autoTraits };
      node.include((node.region = region));
      if (principal) node.include(principal.value.args, 1);
      for (const { value } of projections) {
        node.include(value.args, 1);
        node.include(value.term, 1);
      }
    }
    return node as T.DynamicTy;
  }

  mkParam(index: number, name: string): T.ParamTy {
    return this.param('type', 'param', Flags.tyParam, index, name);
  }

  mkBoundTy(debruijn: number, index: number): T.BoundTy {
    return this.bound('type', Flags.boundVar, debruijn, index);
  }

  mkPlaceholderTy(universe: number, index: number): T.PlaceholderTy {
    return this.placeholder('type', Flags.tyPlaceholder, universe, index);
  }

  mkInferTy(inferKind: T.InferKind, index: number): T.InferTy {
    return this.infer('type', Flags.tyInfer, inferKind, index);
  }

  mkEarlyParamRegion(index: number, name: string): T.EarlyParamRegion {
    return this.param('region', 'earlyParam', Flags.regionParam | Flags.freeRegion, index, name);
  }

  mkLateParamRegion(scope: DefId, index: number, name: string): T.LateParamRegion {
    const scopeKey = this.numbers.of(scope);
    const nameKey = this.symbol(name);
    let node = this.nodes.get(Tag.lateParam, scopeKey, index, nameKey);
    if (!node) {
      const flags = Flags.lateParamRegion | Flags.freeRegion;
      node = this.add(Tag.lateParam, scopeKey, index, nameKey, 'region', 'lateParam', flags);
      node.scope = scope;
      node.index = index;
      node.name = name;
    }
    return node as T.LateParamRegion;
  }

  mkBoundRegion(debruijn: number, index: number): T.BoundRegion {
    return this.bound('region', Flags.boundRegion, debruijn, index);
  }

  mkPlaceholderRegion(universe: number, index: number): T.PlaceholderRegion {
    return this.placeholder('region', Flags.regionPlaceholder | Flags.freeRegion, universe, index);
  }

  mkInferRegion(index: number): T.InferRegion {
    return this.infer('region', Flags.regionInfer | Flags.freeRegion, 'general', index);
  }

  mkValueConst(ty: T.Ty, value: bigint): T.ValueConst {
    const key = this.symbol(value);
    let node = this.nodes.get(Tag.value, ty.id, key, 0);
    if (!node) {
      node = this.add(Tag.value, ty.id, key, 0, 'const', 'value', ty.flags);
      node.ty = ty;
      node.value = value;
    }
    return node as T.ValueConst;
  }

  mkUsize(value: bigint | number): T.ValueConst {
    return this.mkValueConst(this.types.usize, BigInt(value));
  }

  mkParamConst(index: number, name: string): T.ParamConst {
    return this.param('const', 'param', Flags.constParam, index, name);
  }

  mkUnevaluatedConst(def: DefId, args: T.GenericArgs): T.UnevaluatedConst {
    return this.applied(Tag.unevaluated, 'const', 'unevaluated', Flags.unevaluated, def, args);
  }

  mkBoundConst(debruijn: number, index: number): T.Const {
    return this.bound('const', Flags.boundVar, debruijn, index);
  }

  mkPlaceholderConst(universe: number, index: number): T.Const {
    return this.placeholder('const', Flags.constPlaceholder, universe, index);
  }

  mkInferConst(index: number): T.InferConst {
    return this.infer('const', Flags.constInfer, 'general', index);
  }

  /** A small number that stands for a name, a definition or an integer in keys. */
  symbol(value: string | bigint): number {
    let number = this.symbols.get(value);
    if (number === undefined) this.symbols.set(value, (number = this.symbols.size));
    return number;
  }

  private applied<R>(tag: number, sort: Sort, kind: Kind, flags: number, def: DefId, args: T.GenericArgs): R {
    const key = this.numbers.of(def);
    let node = this.nodes.get(tag, key, args.id, 0);
    if (!node) {
      node = this.add(tag, key, args.id, 0, sort, kind, flags);
      node.def = def;
      node.include((node.args = args));
      if (kind === 'alias') node.aliasKind = tag === Tag.projection ? 'projection' : 'opaque';
    }
    return node as R;
  }

  private param<R>(sort: Sort, kind: Kind, flags: number, index: number, name: string): R {
    const key = this.symbol(name);
    let node = this.nodes.get(Tag.param, flags, index, key);
    if (!node) {
      node = this.add(Tag.param, flags, index, key, sort, kind, flags);
      node.index = index;
      node.name = name;
    }
    return node as R;
  }

  private bound<R>(sort: Sort, flags: number, debruijn: number, index: number): R {
    const key = sort === 'const' ? 0 : flags;
    let node = this.nodes.get(Tag.bound, key, debruijn, index);
    if (!node) {
      node = this.add(Tag.bound, key, debruijn, index, sort, 'bound', flags);
      node.debruijn = debruijn;
      node.index = index;
      node.outerBinder = debruijn + 1;
    }
    return node as R;
  }

  private placeholder<R>(sort: Sort, flags: number, universe: number, index: number): R {
    let node = this.nodes.get(Tag.placeholder, flags, universe, index);
    if (!node) {
      node = this.add(Tag.placeholder, flags, universe, index, sort, 'placeholder', flags);
      node.universe = universe;
      node.index = index;
    }
    return node as R;
  }

  private infer<R>(sort: Sort, flags: number, inferKind: T.InferKind, index: number): R {
    const key = inferKind === 'general' ? 0 : inferKind === 'int' ? 1 : 2;
    let node = this.nodes.get(Tag.infer, flags, key, index);
    if (!node) {
      node = this.add(Tag.infer, flags, key, index, sort, 'infer', flags);
      node.inferKind = inferKind;
      node.index = index;
    }
    return node as R;
  }

  private add(tag: number, a: number, b: number, c: number, sort: Sort, kind: Kind, flags: number): InternedNode {
    const node = new InternedNode(sort, kind, this.nextId++, flags);
    this.nodes.add(tag, a, b, c, node);
    return node;
  }

  private newList(elements: T.GenericArg[]): T.GenericArgs {
    let flags = 0;
    let outerBinder = 0;
    let size = 0;
    for (const element of elements) {
      flags |= element.flags;
      outerBinder = Math.max(outerBinder, element.outerBinder);
      size = Math.min(size + element.size, SIZE_CEILING);
    }
    const list = elements as T.GenericArg[] & { -readonly [Field in keyof T.Interned]: number };
    list.id = this.nextId++;
    list.flags = flags;
    list.outerBinder = outerBinder;
    list.size = size;
    return list;
  }

  private leaf<R>(sort: Sort, kind: Kind, flags = 0): R {
    return new InternedNode(sort, kind, this.nextId++, flags) as R;
  }

  private commonTypes(): CommonTypes {
    const number = <R>(kind: 'int' | 'float', name: string, bits: number): R => {
      const node = this.leaf<InternedNode>('type', kind);
      node.name = name;
      node.signed = !name.startsWith('u');
      node.bits = bits;
      return node as R;
    };
    return {
      bool: this.leaf('type', 'bool'),
      char: this.leaf('type', 'char'),
      str: this.leaf('type', 'str'),
      never: this.leaf('type', 'never'),
      error: this.leaf('type', 'error', Flags.error),
      unit: this.mkTuple([]),
      i8: number('int', 'i8', 8),
      i16: number('int', 'i16', 16),
      i32: number('int', 'i32', 32),
      i64: number('int', 'i64', 64),
      i128: number('int', 'i128', 128),
      isize: number('int', 'isize', POINTER_BITS),
      u8: number('int', 'u8', 8),
      u16: number('int', 'u16', 16),
      u32: number('int', 'u32', 32),
      u64: number('int', 'u64', 64),
      u128: number('int', 'u128', 128),
      usize: number('int', 'usize', POINTER_BITS),
      f32: number('float', 'f32', 32),
      f64: number('float', 'f64', 64),
    };
  }
}

type Kind = T.GenericArg['kind'];

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
