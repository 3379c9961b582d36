/** Lowers the paths that name types, and the generic arguments of those that name values. */
import { FatalError, LIMITS, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { adtOf, Flags, hasFlags, printTy, substitute, traitOfItem } from '@whittle/ty/internal';
import type { GenericArgs, TraitRef, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { hirParam } from '../hir-index.js';
import { lowerAssocPath, reportAmbiguousAssocType } from './assoc-paths.js';
import { reportParamOutOfReach } from './consts.js';
import { findParam, type Lowering } from './context.js';
import { lowerGenericArgs, prohibitGenerics } from './generic-args.js';
import { nameOmittedLifetimes } from './omitted-lifetimes.js';
import { lowerTy } from './types.js';

export interface LoweredTypePath {
  readonly ty: Ty;
  /** The variant that the path names, where that was permitted; `ty` is then its enum. */
  readonly variant: DefId | null;
}

/** Variants are permitted in the path of a struct expression or pattern. */
export function lowerTypePath(cx: Lowering, path: hir.QPath, permitsVariants = false): LoweredTypePath {
  if (path.kind === 'typeRelative') return lowerAssocPath(cx, path, permitsVariants);
  if (path.kind === 'super') return { ty: cx.tcx.types.error, variant: null };
  const { res } = path.path;
  if (res.kind !== 'def' || res.defKind !== 'variant') return { ty: lowerResolvedType(cx, path), variant: null };
  const ty = cx.tcx.mkAdt(cx.tcx.parent(res.def), lowerValuePathArgs(cx, path, res.def));
  return { ty, variant: res.def };
}

/**
 * The arguments of `def`, which a resolved path names: a function, constant, static, constructor or variant, or an item
 * of a trait. Those that are not written are inferred.
 */
export function lowerValuePathArgs(cx: Lowering, { path, selfType }: hir.ResolvedPath, def: DefId): GenericArgs {
  const { tcx } = cx;
  const { segments } = path;
  const last = segments[segments.length - 1];
  const previous = segments.length > 1 ? segments[segments.length - 2] : null;
  const { kind } = tcx.def(def);
  if (kind === 'ctor' || kind === 'variant') {
    const adt = adtOf(tcx, def).def;
    const isOnEnum = previous?.res.kind === 'def' && previous.res.def === adt && !hasWrittenArgs(last);
    const segment = isOnEnum ? previous : last;
    prohibitGenerics(
      tcx,
      segments.filter((other) => other !== segment),
    );
    return lowerGenericArgs(cx, { def: adt, segment, position: 'value' });
  }
  const trait = traitOfItem(tcx, def);
  prohibitGenerics(tcx, segments.slice(0, trait ? -2 : -1));
  if (!trait) return lowerGenericArgs(cx, { def, segment: last, position: 'value' });
  const parentArgs = lowerGenericArgs(cx, {
    def: trait,
    segment: previous ?? { args: null, span: last.span, inferArgs: true },
    position: 'value',
    selfType: selfType && lowerTy(cx, selfType),
  });
  return lowerGenericArgs(cx, { def, segment: last, position: 'value', parentArgs });
}

/** `selfType: Trait<..>`, where `segment` names the trait. */
export function lowerTraitSegment(
  cx: Lowering,
  trait: DefId,
  segment: hir.PathSegment,
  selfType: Ty,
  allowsConstraints: boolean,
): TraitRef {
  checkParenSugar(cx, trait, segment);
  const args = lowerGenericArgs(cx, { def: trait, segment, position: 'type', selfType, allowsConstraints });
  return { def: trait, args };
}

/** The trait or trait alias that a bound or an impl names, or null after an error. */
export function traitOfPath({ res }: hir.Path): DefId | null {
  return res.kind === 'def' && (res.defKind === 'trait' || res.defKind === 'traitAlias') ? res.def : null;
}

/**
 * As `traitOfPath`, but an unresolved trait, which is already reported, stops the compilation. Without the bound or
 * impl that it stands in, every use of that would be a further error.
 */
export function requireTraitOfPath(path: hir.Path): DefId {
  const trait = traitOfPath(path);
  if (!trait) throw new FatalError();
  return trait;
}

/** What a type means if it is a plain path, as `T` and `Self` are. */
export function resOfType(type: hir.Type): hir.Res | null {
  return type.kind === 'path' && type.path.kind === 'resolved' && !type.path.selfType ? type.path.path.res : null;
}

/** The type parameter that a type names; `Self` in a trait counts as the parameter whose id is the trait's. */
export function paramOfType(type: hir.Type): DefId | null {
  const res = resOfType(type);
  if (res?.kind === 'selfParam') return res.trait;
  return res?.kind === 'def' && res.defKind === 'typeParam' ? res.def : null;
}

function lowerResolvedType(cx: Lowering, qpath: hir.ResolvedPath): Ty {
  const { tcx } = cx;
  const { res, segments, span } = qpath.path;
  if (res.kind === 'def') return lowerDefinitionPath(cx, qpath, res.def, res.defKind);
  if (res.kind === 'error') return tcx.types.error;
  prohibitGenerics(tcx, segments);
  switch (res.kind) {
    case 'primitive':
      return tcx.types[res.name];
    case 'selfParam':
      return lowerTypeParam(cx, res.trait, span);
    case 'selfAlias':
      return lowerSelfAlias(cx, res.def, span);
    default:
      return tcx.types.error;
  }
}

function lowerDefinitionPath(cx: Lowering, qpath: hir.ResolvedPath, def: DefId, kind: hir.DefKind): Ty {
  const { tcx } = cx;
  const { segments, span } = qpath.path;
  if (kind === 'assocType') return lowerQualifiedProjection(cx, qpath, def);
  if (kind === 'typeParam') {
    prohibitGenerics(tcx, segments);
    return lowerTypeParam(cx, def, span);
  }
  if (!NAMED_TYPE_KINDS.has(kind)) return tcx.types.error;
  if (segments.length > 1) prohibitGenerics(tcx, segments.slice(0, -1));
  const args = lowerGenericArgs(cx, { def, segment: segments[segments.length - 1], position: 'type' });
  if (kind === 'foreignType') return tcx.mkForeign(def);
  if (kind !== 'typeAlias') return tcx.mkAdt(def, args);
  const expanded = substitute(
    tcx,
    tcx.engine.at(span, () => tcx.typeOf(def)),
    cx.hooks ? nameOmittedLifetimes(tcx, cx.owner, args) : args,
  );
  if (expanded.size <= LIMITS.typeSize.value) return expanded;
  tcx.diagnostics.limitExceeded('typeSize', span, `expanding the type alias \`${tcx.def(def).name}\``);
  return tcx.types.error;
}

const NAMED_TYPE_KINDS: ReadonlySet<hir.DefKind> = new Set(['struct', 'enum', 'union', 'typeAlias', 'foreignType']);

/** `<T as Trait>::Name`. */
function lowerQualifiedProjection(cx: Lowering, { path, selfType, span }: hir.ResolvedPath, def: DefId): Ty {
  const { tcx } = cx;
  const { segments } = path;
  const trait = traitOfItem(tcx, def);
  if (!trait) return tcx.types.error;
  if (!selfType || segments.length < 2) {
    return reportAmbiguousAssocType(cx, span, 'Type', tcx.def(trait).name, tcx.def(def).name);
  }
  prohibitGenerics(tcx, segments.slice(0, -2));
  const traitRef = lowerTraitSegment(cx, trait, segments[segments.length - 2], lowerTy(cx, selfType), false);
  const segment = segments[segments.length - 1];
  return tcx.mkProjection(def, lowerGenericArgs(cx, { def, segment, position: 'type', parentArgs: traitRef.args }));
}

function lowerTypeParam(cx: Lowering, def: DefId, span: Span): Ty {
  const param = findParam(cx, def);
  if (param) return cx.tcx.mkParam(param.index, param.name);
  // One that a `for<..>` declares is already refused.
  if (cx.tcx.def(def).kind !== 'typeParam' || hirParam(cx.tcx, def)) reportParamOutOfReach(cx, span);
  return cx.tcx.types.error;
}

function lowerSelfAlias({ tcx, owner }: Lowering, def: DefId, span: Span): Ty {
  const ty = tcx.engine.at(span, () => tcx.typeOf(def));
  if (!hasFlags(ty, Flags.param) || tcx.genericsOf(owner).params.length > 0) return ty;
  tcx.diagnostics
    .error(null, span, 'generic `Self` types are currently not permitted in anonymous constants')
    .note(`\`Self\` is \`${printTy(tcx, ty)}\`, which is not a concrete type`);
  return tcx.types.error;
}

function hasWrittenArgs({ args }: hir.PathSegment): boolean {
  return args?.args.some((arg) => arg.kind !== 'lifetime' || arg.lifetime.syntax !== 'hidden') ?? false;
}

/** The `Fn` traits are written with parentheses, and no other trait is. */
function checkParenSugar({ tcx }: Lowering, trait: DefId, { args, span }: hir.PathSegment): void {
  const isParenthesized = args?.parenthesized ?? false;
  if (isParenthesized === tcx.traitDef(trait).hasParenSugar || tcx.hasFeature('unboxed_closures')) return;
  const message = isParenthesized
    ? 'parenthetical notation is only stable when used with `Fn`-family traits'
    : "the precise format of `Fn`-family traits' type parameters is subject to change";
  const error = tcx.diagnostics.error('E0658', span, message);
  if (!isParenthesized) error.help(`use parenthetical notation instead: \`${tcx.def(trait).name}(A, B) -> C\``);
  error.help('add `#![feature(unboxed_closures)]` to the crate attributes to enable');
}
