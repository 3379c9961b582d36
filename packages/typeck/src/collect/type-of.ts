/** Computes the types and signatures of definitions. */
import { visitType, walkType } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import {
  adtOf,
  bind,
  identityArgs,
  methodOpaqueAssocParts,
  rustSig,
  typeckRootOf,
  variantOf,
} from '@whittle/ty/internal';
import type { PolyFnSig, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { typeckOf } from '../body/index.js';
import { expectNode, hirParam, opaquesOf } from './hir-index.js';
import { constArgumentTypes } from './lower/consts.js';
import { createLowering, lowerFnSig, lowerTy } from './lower/index.js';
import { resOfType } from './lower/paths.js';
import { returnedTypeInImpl } from './method-opaques.js';
import { localFieldType } from './recursive-types.js';

/** The types that follow from the definition's record and generics, in any crate. */
export function derivedType(tcx: TyCtxt, def: DefId): Ty | null {
  const { kind, shape } = tcx.def(def);
  switch (kind) {
    case 'struct':
    case 'union':
    case 'enum':
      return tcx.mkAdt(def, identityArgs(tcx, def));
    case 'fn':
    case 'assocFn':
      return tcx.mkFnDef(def, identityArgs(tcx, def));
    case 'ctor':
      return shape === 'tuple' ? tcx.mkFnDef(def, identityArgs(tcx, def)) : tcx.typeOf(tcx.parent(def));
    case 'variant':
      return tcx.typeOf(tcx.parent(def));
    case 'foreignType':
      return tcx.mkForeign(def);
    default:
      return null;
  }
}

export function localType(tcx: TyCtxt, def: DefId): Ty {
  const node = tcx.hirNode(def);
  const cx = createLowering(tcx, def);
  switch (node?.kind) {
    case 'const':
    case 'static':
      return lowerTy(cx, node.type);
    case 'typeAlias':
      return node.type ? lowerTy(cx, node.type) : tcx.types.error;
    case 'impl':
      return mentionsOwnSelf(tcx, node) ? tcx.types.error : lowerTy(cx, node.selfType);
    case 'opaque':
      return tcx.hiddenTypeOf(def);
    case 'anonConst':
      return anonConstType(tcx, node);
    default:
      return typeOfPart(tcx, def);
  }
}

export function derivedSig(tcx: TyCtxt, def: DefId): PolyFnSig | null {
  if (tcx.def(def).kind !== 'ctor') return null;
  const inputs = variantOf(tcx, def).fields.map((field) => tcx.typeOf(field.def));
  return bind(rustSig(inputs, tcx.typeOf(adtOf(tcx, def).def)));
}

export function localSig(tcx: TyCtxt, def: DefId): PolyFnSig {
  const { signature } = expectNode(tcx, def, 'fn');
  return lowerFnSig(createLowering(tcx, def), tcx.genericsOf(def).lateBound, signature.decl, signature);
}

function typeOfPart(tcx: TyCtxt, def: DefId): Ty {
  switch (tcx.def(def).kind) {
    case 'field':
      return localFieldType(tcx, def);
    case 'closure':
    case 'inlineConst':
      return tcx.inferredTypeOf(def);
    case 'constParam': {
      const declared = hirParam(tcx, def);
      if (declared?.param.kind !== 'const') return tcx.types.error;
      return lowerTy(createLowering(tcx, declared.owner), declared.param.type);
    }
    default:
      return methodOpaqueType(tcx, def);
  }
}

/** In a trait, the type that stands for an `impl Trait` defaults to the opaque type of the method's default body. */
function methodOpaqueType(tcx: TyCtxt, def: DefId): Ty {
  const parts = methodOpaqueAssocParts(def);
  if (!parts) return tcx.types.error;
  const item = tcx.assocItem(def);
  if (item.containerKind !== 'trait') return returnedTypeInImpl(tcx, item, parts.method);
  return item.hasValue
    ? tcx.mkOpaque(opaquesOf(tcx, parts.method)[parts.index].def, identityArgs(tcx, def))
    : tcx.types.error;
}

function anonConstType(tcx: TyCtxt, { def, position }: hir.AnonConstNode): Ty {
  switch (position) {
    case 'arrayLength':
    case 'repeatCount':
      return tcx.types.usize;
    case 'discriminant':
      return tcx.types[adtOf(tcx, tcx.parent(def)).repr.int ?? 'isize'];
    case 'paramDefault':
      return tcx.typeOf(tcx.parent(def));
    case 'argument': {
      // Which parameter an argument of a method call is for is known only once the body around it is inferred.
      const known = constArgumentTypes(tcx);
      const around = tcx.hirNode(typeckRootOf(tcx, tcx.parent(def)));
      if (!known.has(def) && around && 'body' in around && around.body) typeckOf(tcx, around.def);
      return known.get(def) ?? tcx.types.error;
    }
  }
}

function mentionsOwnSelf(tcx: TyCtxt, impl: hir.ImplItem): boolean {
  let found = false;
  const visitor: hir.Visitor = {
    type(type) {
      const res = resOfType(type);
      if (res?.kind !== 'selfAlias' || res.def !== impl.def) return walkType(visitor, type);
      found = true;
      tcx.diagnostics
        .error(null, type.span, '`Self` is not valid in the self type of an impl block')
        .note('replace `Self` with a different type');
    },
  };
  visitType(visitor, impl.selfType);
  return found;
}
