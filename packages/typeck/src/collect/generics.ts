/** Computes the generic parameters of definitions. */
import { hasAttribute } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { methodOpaqueAssocParts, ownParams, typeckRootOf } from '@whittle/ty/internal';
import type { GenericParamDef, Generics, LateBoundParam, Term, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { hirParam, opaquesOf } from './hir-index.js';
import { createLowering, lowerConstArg, lowerTy } from './lower/index.js';

/** The definition whose generics and predicates `def` shares, if it is only a part of that one. */
export function enclosingGenericItem(tcx: TyCtxt, def: DefId): DefId | null {
  switch (tcx.def(def).kind) {
    case 'field':
    case 'variant':
    case 'ctor':
      return enclosingGenericItem(tcx, tcx.parent(def)) ?? tcx.parent(def);
    case 'closure':
    case 'inlineConst':
      return typeckRootOf(tcx, def);
    default:
      return null;
  }
}

/** Whether `def` is of a kind that never has generics or predicates. */
export function isNeverGeneric(tcx: TyCtxt, def: DefId): boolean {
  return NEVER_GENERIC.has(tcx.def(def).kind);
}

/** The generics that follow from the definition's record alone, in any crate. */
export function derivedGenerics(tcx: TyCtxt, def: DefId): Generics | null {
  const enclosing = enclosingGenericItem(tcx, def);
  if (enclosing) return extendGenerics(tcx, enclosing, []);
  return isNeverGeneric(tcx, def) ? NO_GENERICS : null;
}

export function localGenerics(tcx: TyCtxt, def: DefId): Generics {
  const node = tcx.hirNode(def);
  if (!node) return methodOpaqueGenerics(tcx, def);
  if (node.kind === 'opaque') return opaqueGenerics(tcx, node);
  if (node.kind === 'anonConst' && node.position === 'repeatCount') {
    return extendGenerics(tcx, typeckRootOf(tcx, tcx.parent(def)), []);
  }
  return 'generics' in node ? writtenGenerics(tcx, def, node.generics) : NO_GENERICS;
}

export function localParamDefault(tcx: TyCtxt, def: DefId): Term {
  const declared = hirParam(tcx, def);
  if (!declared?.param.default) return tcx.types.error;
  const { param, owner } = declared;
  const cx = createLowering(tcx, owner);
  if (param.kind === 'type') return param.default ? lowerTy(cx, param.default) : tcx.types.error;
  return param.default ? lowerConstArg(cx, param.default, tcx.typeOf(def)) : tcx.errorConst;
}

const NEVER_GENERIC: ReadonlySet<hir.DefKind> = new Set([
  'mod',
  'static',
  'macro',
  'lifetimeParam',
  'typeParam',
  'constParam',
]);

const NO_GENERICS: Generics = { parent: null, parentCount: 0, params: [], hasSelf: false, lateBound: [] };

type UnnumberedParam = Omit<GenericParamDef, 'index'>;

function extendGenerics(
  tcx: TyCtxt,
  parent: DefId | null,
  own: readonly UnnumberedParam[],
  lateBound: readonly LateBoundParam[] = NO_GENERICS.lateBound,
): Generics {
  const { params: inherited, hasSelf } = parent ? tcx.genericsOf(parent) : NO_GENERICS;
  const params =
    own.length === 0 ? inherited : inherited.concat(own.map((param, i) => numbered(param, inherited.length + i)));
  return { parent, parentCount: inherited.length, params, hasSelf, lateBound };
}

function numbered(
  { kind, def, name, span, hasDefault, isSynthetic, mayDangle }: UnnumberedParam,
  index: number,
): GenericParamDef {
  return { kind, def, name, index, span, hasDefault, isSynthetic, mayDangle };
}

function plainParam(kind: GenericParamDef['kind'], { def, name, span }: LateBoundParam): UnnumberedParam {
  return { kind, def, name, span, hasDefault: false, isSynthetic: false, mayDangle: false };
}

function writtenGenerics(tcx: TyCtxt, def: DefId, generics: hir.Generics): Generics {
  const { kind, span } = tcx.def(def);
  const isTrait = kind === 'trait' || kind === 'traitAlias';
  const isAssociated = kind === 'assocFn' || kind === 'assocConst' || kind === 'assocType';
  if (generics.params.length === 0 && !isTrait)
    return isAssociated ? extendGenerics(tcx, tcx.parent(def), []) : NO_GENERICS;
  const bindsLate = kind === 'fn' || kind === 'assocFn';
  const own = isTrait ? [plainParam('type', { def, name: 'Self', span })] : [];
  const lateBound: LateBoundParam[] = [];
  for (const param of generics.params) {
    if (param.kind === 'lifetime' && param.isLateBound && bindsLate) {
      lateBound.push({ def: param.def, name: param.name, span: param.span });
      continue;
    }
    own.push({
      kind: param.kind,
      def: param.def,
      name: param.name,
      span: param.span,
      hasDefault: param.kind !== 'lifetime' && param.default !== null,
      isSynthetic: param.kind === 'type' && param.isSynthetic,
      mayDangle: kind === 'impl' && hasAttribute(tcx.def(param.def), 'may_dangle'),
    });
  }
  const result = extendGenerics(tcx, isAssociated ? tcx.parent(def) : null, own, lateBound.slice());
  return isTrait ? { ...result, hasSelf: true } : result;
}

function opaqueGenerics(tcx: TyCtxt, { owner, capturedLifetimes }: hir.OpaqueNode): Generics {
  const { params } = tcx.genericsOf(owner);
  const own = capturedLifetimes
    .filter((lifetime) => !params.some((param) => param.def === lifetime))
    .map((def) => plainParam('lifetime', { def, name: tcx.def(def).name, span: tcx.def(def).span }));
  return extendGenerics(tcx, owner, own);
}

/** The type that stands for an `impl Trait` in a trait is a generic associated type over all that it captures. */
function methodOpaqueGenerics(tcx: TyCtxt, def: DefId): Generics {
  const parts = methodOpaqueAssocParts(def);
  if (!parts) return NO_GENERICS;
  const { container, containerKind, traitItem } = tcx.assocItem(def);
  if (containerKind !== 'trait' && traitItem)
    return extendGenerics(tcx, container, ownParams(tcx.genericsOf(traitItem)));
  const { params } = tcx.genericsOf(opaquesOf(tcx, parts.method)[parts.index].def);
  return extendGenerics(tcx, container, params.slice(tcx.genericsOf(container).params.length));
}
