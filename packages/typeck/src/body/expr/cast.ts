/** Checks `as`. A cast is judged after fallback, since it says nothing about the type of its operand. */
import type * as hir from '@whittle/hir/internal';
import { mustHold } from '@whittle/solver/internal';
import { isFieldlessEnum, isTyVar, type DynamicTy, type RawPtrTy, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportInvalidCast, type CastError } from '../errors/casts.js';
import { coerceExpr, pointerSignatureOf } from '../infer/coerce.js';
import { structTail } from '../infer/expectation.js';
import { writtenType } from '../paths/written.js';
import type { CastKind } from '../results.js';
import { checkExpr } from './expr.js';

export interface DeferredCast {
  readonly expr: hir.CastExpr;
  readonly source: Ty;
  readonly target: Ty;
}

export function checkCast(fcx: FnCtxt, expr: hir.CastExpr): Ty {
  const target = fcx.resolve(writtenType(fcx, expr.type, expr.id));
  const source = checkExpr(fcx, expr.operand, { kind: 'castableTo', ty: target });
  if (fcx.hasError(source) || fcx.hasError(target)) return fcx.errorType();
  if (target.kind === 'dynamic' || target.kind === 'slice') {
    reportInvalidCast(fcx, { expr, source, target }, 'toUnsized');
    return fcx.errorType();
  }
  fcx.deferredCasts.push({ expr, source, target });
  return target;
}

export function checkDeferredCasts(fcx: FnCtxt): void {
  for (const deferred of fcx.deferredCasts) {
    const { expr } = deferred;
    const source = fcx.structurallyResolve(expr.operand.span, deferred.source);
    const target = fcx.structurallyResolve(expr.type.span, deferred.target);
    if (fcx.hasError(source) || fcx.hasError(target)) continue;
    const cast = { expr, source, target };
    const verdict = target.kind === 'str' ? 'toUnsized' : classify(fcx, cast);
    if (isCastKind(verdict)) fcx.castKinds.set(expr.id, verdict);
    else reportInvalidCast(fcx, cast, verdict);
  }
}

type Class = 'int' | 'bool' | 'char' | 'enum' | 'float' | 'pointer' | 'fnPointer';

const CAST_KINDS: ReadonlySet<string> = new Set<CastKind>([
  'coercion',
  'numeric',
  'enumToInt',
  'boolOrCharToInt',
  'u8ToChar',
  'pointerToPointer',
  'pointerToAddress',
  'addressToPointer',
  'arrayToPointer',
  'fnPointerToPointer',
  'fnPointerToAddress',
]);

function isCastKind(verdict: CastKind | CastError): verdict is CastKind {
  return CAST_KINDS.has(verdict);
}

function classify(fcx: FnCtxt, { expr, source, target }: DeferredCast): CastKind | CastError {
  const areNumbers =
    (source.kind === 'int' || source.kind === 'float') && (target.kind === 'int' || target.kind === 'float');
  if (areNumbers) return source === target ? 'coercion' : 'numeric';
  if (!coerceExpr(fcx, expr.operand, source, target)) return 'coercion';
  const to = classOf(fcx, target);
  if (!to) return 'nonScalar';
  if (source.kind === 'ref') return classifyFromReference(fcx, source, target, to);
  const from = source.kind === 'fnDef' ? reify(fcx, expr, source) : classOf(fcx, source);
  if (!from || to === 'enum' || to === 'fnPointer') return 'nonScalar';
  if (to === 'bool')
    return from === 'int' || from === 'float' || from === 'enum' || from === 'char' ? 'toBool' : 'illegal';
  if (to === 'char') return source === fcx.tcx.types.u8 ? 'u8ToChar' : 'toChar';
  if (target.kind === 'rawPtr') return classifyToPointer(fcx, expr, source, from, target);
  if (to === 'float')
    return from === 'int' || from === 'float' ? 'numeric' : from.endsWith('ointer') ? 'viaUsize' : 'viaInt';
  if (source.kind === 'rawPtr') {
    const metadata = metadataOf(fcx, expr, source.pointee);
    return metadata === 'unknown'
      ? 'unknownSourcePointer'
      : metadata === 'thin'
        ? 'pointerToAddress'
        : 'viaThinPointer';
  }
  if (source.kind === 'adt') return classifyFromEnum(fcx, expr, source);
  return from === 'fnPointer'
    ? 'fnPointerToAddress'
    : from === 'bool' || from === 'char'
      ? 'boolOrCharToInt'
      : 'numeric';
}

function classOf(fcx: FnCtxt, ty: Ty): Class | null {
  switch (ty.kind) {
    case 'int':
    case 'float':
    case 'bool':
    case 'char':
      return ty.kind;
    case 'infer':
      return ty.inferKind === 'general' ? null : ty.inferKind;
    case 'adt':
      return isFieldlessEnum(fcx.tcx.adtDef(ty.def)) ? 'enum' : null;
    case 'rawPtr':
      return 'pointer';
    case 'fnPtr':
      return 'fnPointer';
    default:
      return null;
  }
}

function reify(fcx: FnCtxt, { operand }: hir.CastExpr, source: Extract<Ty, { kind: 'fnDef' }>): Class | null {
  const sig = pointerSignatureOf(fcx, fcx.site(operand.span), source);
  return sig && !coerceExpr(fcx, operand, source, fcx.tcx.mkFnPtr(sig)) ? 'fnPointer' : null;
}

function classifyFromReference(
  fcx: FnCtxt,
  source: Extract<Ty, { kind: 'ref' }>,
  target: Ty,
  to: Class,
): CastKind | CastError {
  const { pointee } = source;
  if (to === 'fnPointer') return 'nonScalar';
  if (target.kind !== 'rawPtr') return pointee.kind === 'int' || pointee.kind === 'float' ? 'needsDeref' : 'viaPointer';
  if (pointee.kind !== 'array' || (target.mutable && !source.mutable)) return 'illegal';
  const site = fcx.site(fcx.body.value.span);
  return fcx.infcx.eq(site, pointee.element, target.pointee) ? 'illegal' : 'arrayToPointer';
}

function classifyFromEnum(fcx: FnCtxt, expr: hir.CastExpr, source: Extract<Ty, { kind: 'adt' }>): CastKind | CastError {
  const { tcx } = fcx;
  const { variants } = tcx.adtDef(source.def);

  if (!tcx.isLocal(source.def) && variants.some((variant) => variant.isNonExhaustive)) return 'nonExhaustiveEnum';
  return fcx.implements(expr.span, 'drop', source) ? 'enumWithDrop' : 'enumToInt';
}

function classifyToPointer(
  fcx: FnCtxt,
  expr: hir.CastExpr,
  source: Ty,
  from: Class,
  target: RawPtrTy,
): CastKind | CastError {
  if (from !== 'int' && from !== 'pointer' && from !== 'fnPointer') return 'illegal';
  const wanted = metadataOf(fcx, expr, target.pointee);
  if (wanted === 'unknown') return 'unknownTargetPointer';
  if (source.kind !== 'rawPtr') {
    if (wanted !== 'thin') return from === 'int' ? 'intToWide' : 'illegal';
    return from === 'int' ? 'addressToPointer' : 'fnPointerToPointer';
  }
  if (wanted === 'thin') return 'pointerToPointer';
  const given = metadataOf(fcx, expr, source.pointee);
  if (given === 'unknown') return 'unknownSourcePointer';
  if (given === 'thin') return 'thinToWide';
  if (typeof given === 'string' || typeof wanted === 'string')
    return given === wanted ? 'pointerToPointer' : 'differingMetadata';
  if (given.kind === 'dynamic' && wanted.kind === 'dynamic') return classifyBetweenObjects(fcx, expr, given, wanted);
  return given === wanted ? 'pointerToPointer' : 'differingMetadata';
}

/** The vtable is kept as it is, so the principal trait and its arguments must stay the same. */
function classifyBetweenObjects(
  fcx: FnCtxt,
  expr: hir.CastExpr,
  given: DynamicTy,
  wanted: DynamicTy,
): CastKind | CastError {
  const { tcx } = fcx;
  if (!given.bounds.principal && !wanted.bounds.principal) return 'pointerToPointer';
  const withoutAutoTraits = ({ bounds }: DynamicTy): Ty =>
    tcx.mkDynamic({ ...bounds, autoTraits: [] }, tcx.regions.erased);
  if (fcx.infcx.eq(fcx.site(expr.span), withoutAutoTraits(given), withoutAutoTraits(wanted)))
    return 'differingMetadata';
  const holds = (trait: DynamicTy['bounds']['autoTraits'][number]): boolean =>
    mustHold(fcx.infcx, fcx.traitObligation(fcx.cause(expr.span), tcx.mkTraitRef(trait, [given])));
  return wanted.bounds.autoTraits.every(holds) ? 'pointerToPointer' : 'addsAutoTrait';
}

/** What a pointer to `pointee` carries besides the address: nothing, a length, or whatever the given tail type needs. */
function metadataOf(fcx: FnCtxt, expr: hir.CastExpr, pointee: Ty): 'thin' | 'length' | 'unknown' | Ty {
  const { tcx } = fcx;
  let ty = fcx.resolve(pointee);
  for (let depth = 0; depth < tcx.recursionLimit; depth++) {
    if (fcx.implements(expr.span, 'sized', ty)) return 'thin';
    const tail = fcx.resolveWithObligations(fcx.normalize(expr.span, structTail(fcx, ty)));
    if (tail === ty) break;
    ty = tail;
  }
  if (ty.kind === 'slice' || ty.kind === 'str') return 'length';
  if (ty.kind === 'dynamic' || ty.kind === 'param' || ty.kind === 'alias') return ty;
  return isTyVar(ty) ? 'unknown' : 'thin';
}
