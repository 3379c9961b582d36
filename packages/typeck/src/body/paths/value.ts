/** Resolves a path that names a value, and instantiates the item's generics. */
import type { Span } from '@whittle/diagnostics/internal';
import { describeDefKind } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { argsFor, defineQuery, Flags, isAccessible, substitute, traitOfItem } from '@whittle/ty/internal';
import type { GenericArg, GenericArgs, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { lowerGenericArgs, lowerTy, lowerValuePathArgs, prohibitGenerics } from '../../collect/lower/index.js';
import { lowerMemberArgs } from '../calls/family.js';
import { erasedSignature } from '../calls/signature.js';
import type { FnCtxt } from '../context.js';
import { reportMethodError } from '../errors/methods.js';
import { requireBoundsOf, requireSized, requireWellFormedArg } from '../infer/bounds.js';
import { demandEqual } from '../infer/demand.js';
import { probeAssociatedItem } from '../method/probe.js';
import { matchReceiver } from '../method/receiver-match.js';
import { resolveSuperPath } from './super.js';
import { acceptWrittenType, recordWrittenArgs } from './written.js';

export type PathNode = hir.PathExpr | hir.PathPattern | hir.TupleStructPattern;

/** An item with its arguments as written: not normalized, and with their lifetimes. */
export interface ValueItem {
  readonly def: DefId;
  readonly args: GenericArgs;
  /** The type written before the name of an inherent item. */
  readonly selfTy: Ty | null;
}

/** A function that is not called on the spot still has to be callable. */
export function checkPathValue(fcx: FnCtxt, expr: hir.PathExpr): Ty {
  const { tcx } = fcx;
  const ty = checkPathExpr(fcx, expr);
  if (ty.kind !== 'fnDef' || tcx.hasFeature('unsized_fn_params')) return ty;
  const { inputs, output } = substitute(tcx, erasedSignature(tcx, ty.def), ty.args);
  for (const part of [...inputs, output]) {
    if (part.flags & Flags.projection) continue;
    requireSized(fcx, expr.span, part, 'the arguments and the result of a function must have a statically known size');
  }
  return ty;
}

export function checkPathExpr(fcx: FnCtxt, expr: hir.PathExpr): Ty {
  const { tcx } = fcx;
  const { path } = expr;
  if (path.kind === 'resolved') {
    const { res, segments } = path.path;
    if (res.kind === 'local' || (res.kind === 'def' && res.defKind === 'constParam')) {
      if (segments[0].args) prohibitGenerics(tcx, segments);
      if (res.kind === 'def') return fcx.normalize(expr.span, tcx.typeOf(res.def));
      return fcx.nodeTypes[res.binding] ?? fcx.errorType();
    }
  }
  const item = resolveValuePath(fcx, expr);
  if (!item) return fcx.errorType();
  const definition = tcx.def(item.def);
  if (definition.kind === 'variant') return reportUnexpectedValue(fcx, 'E0533', path, item.def, 'value');
  if (definition.kind === 'assocFn') forbidExplicitDrop(fcx, item.def, expr.span);
  return instantiateValue(fcx, expr, item, expr);
}

/** Null after an error. A variant with named fields comes back as itself, and any other as its constructor. */
export function resolveValuePath(fcx: FnCtxt, node: PathNode): ValueItem | null {
  const { path } = node;
  if (path.kind === 'resolved') {
    const { res } = path.path;
    if (res.kind === 'def') {
      const last = path.path.segments[path.path.segments.length - 1];
      const ofMember =
        last.args && fcx.tcx.def(res.def).members.length > 0 ? lowerMemberArgs(fcx, res.def, last) : null;
      return { def: res.def, args: ofMember ?? lowerValuePathArgs(fcx.lowering, path, res.def), selfTy: null };
    }
    if (res.kind !== 'selfCtor') return null;
    prohibitGenerics(fcx.tcx, path.path.segments);
    return recorded(fcx, node, resolveSelfConstructor(fcx, res.impl, path.span));
  }
  return recorded(fcx, node, path.kind === 'super' ? resolveSuperPath(fcx, path) : resolveTypeRelative(fcx, path));
}

/** Records the item's arguments, requires its bounds, and gives its type. */
export function instantiateValue(fcx: FnCtxt, node: PathNode, item: ValueItem, use: hir.Expr | null): Ty {
  const { tcx } = fcx;
  const { span } = node.path;
  const { def } = item;
  if (item.args.length > 0 || item.selfTy) recordWrittenArgs(fcx, node.id, { span, ...item });
  for (const arg of item.args) requireWellFormedArg(fcx, span, arg);
  const args = fcx.normalize(span, item.args);
  fcx.nodeArgs[node.id] = args;
  requireBoundsOf(fcx, def, args, span, use);
  const declared = tcx.engine.at(span, () => tcx.typeOf(def));
  return declared.kind === 'fnDef' && declared.def === def
    ? tcx.mkFnDef(def, args)
    : fcx.normalize(span, substitute(tcx, declared, args));
}

export function reportUnexpectedValue(fcx: FnCtxt, code: string, path: hir.QPath, def: DefId, wanted: string): Ty {
  const { tcx } = fcx;
  const { kind, shape, parent } = tcx.def(def);
  const isVariant = kind === 'variant' || (kind === 'ctor' && parent !== null && tcx.def(parent).kind === 'variant');
  const found = shape
    ? `${shape === 'named' ? 'struct' : shape} ${isVariant ? 'variant' : 'struct'}`
    : describeDefKind(kind);
  const text = tcx.diagnostics.sourceMap.snippet(path.span);
  const error = fcx.error(code, path.span, `expected ${wanted}, found ${found} \`${text}\``).primary(`not a ${wanted}`);
  if (kind === 'variant') error.help(`write its fields in braces: \`${text} { .. }\``);
  return fcx.errorType();
}

export function forbidExplicitDrop(fcx: FnCtxt, method: DefId, span: Span): void {
  const trait = traitOfItem(fcx.tcx, method);
  if (!trait || !fcx.tcx.isLangItem(trait, 'drop')) return;
  fcx
    .error('E0040', span, 'explicit use of destructor method')
    .primary('explicit destructor calls not allowed')
    .help('consider using the `drop` function');
}

function recorded(fcx: FnCtxt, node: PathNode, item: ValueItem | null): ValueItem | null {
  if (item) fcx.typeDependentDefs[node.id] = item.def;
  return item;
}

function resolveSelfConstructor(fcx: FnCtxt, impl: DefId, span: Span): ValueItem | null {
  const { tcx } = fcx;
  const written = tcx.typeOf(impl);
  const ty = written.kind === 'adt' ? written : fcx.normalize(span, written);
  const adt = ty.kind === 'adt' ? tcx.adtDef(ty.def) : null;
  const ctor = adt?.kind === 'struct' ? adt.variants[0].ctor : null;
  if (ty.kind !== 'adt' || !ctor) {
    if (ty.kind !== 'error')
      fcx.error(null, span, 'the `Self` constructor can only be used with tuple or unit structs');
    return null;
  }
  if (!isAccessible(tcx, tcx.def(ctor).visibility, fcx.module)) {
    fcx.error('E0603', span, `tuple struct constructor \`${tcx.def(ctor).name}\` is private`);
  }
  return { def: ctor, args: ty.args, selfTy: null };
}

function resolveTypeRelative(fcx: FnCtxt, path: hir.TypeRelativePath): ValueItem | null {
  const { tcx, infcx } = fcx;
  const { segment, selfType } = path;
  const written = lowerTy(fcx.lowering, selfType);
  const normalized = fcx.normalize(selfType.span, written);
  const ty = fcx.resolveWithObligations(normalized);
  if (fcx.hasError(ty)) return null;
  if (ty.kind === 'adt' && tcx.adtDef(ty.def).kind === 'enum') {
    const variant = variantsByName(tcx, ty.def).get(segment.name);
    if (variant) {
      prohibitGenerics(tcx, [segment]);
      const def = variant.ctor ?? variant.def;
      return { def, args: written.kind === 'adt' ? written.args : ty.args, selfTy: null };
    }
  }
  const query = { name: segment.name, span: segment.span, traits: path.traits, selfTy: ty };
  const pick = probeAssociatedItem(fcx, query);
  acceptWrittenType(fcx, selfType.span, written);
  if (pick.kind !== 'found') {
    reportMethodError(fcx, query, pick, null);
    if (pick.kind !== 'private') return null;
  }

  const { def, container, containerKind } = pick.item;
  const known: GenericArg[] = containerKind === 'trait' ? [written] : [];
  const isMatched = containerKind === 'trait' || matchReceiver(tcx.typeOf(container), ty, known) === 'yes';
  const parentArgs = argsFor(
    tcx,
    container,
    (param) => (isMatched && known[param.index]) || infcx.freshArgFor(param, path.span),
  );
  if (!isMatched)
    demandEqual(fcx, path.span, fcx.normalize(path.span, substitute(tcx, tcx.typeOf(container), parentArgs)), ty);
  const args = lowerGenericArgs(fcx.lowering, { def, segment, position: 'value', parentArgs });
  return { def, args, selfTy: containerKind === 'trait' ? null : written };
}

const variantsByName = defineQuery(
  'variantsByName',
  (tcx, adt: DefId) =>
    new Map(
      tcx
        .adtDef(adt)
        .variants.map((variant) => [variant.name, variant] as const)
        .reverse(),
    ),
);
