/** Lowers types. */
import { makeSpan, unreachable, type Span } from '@whittle/diagnostics/internal';
import type { ast } from '@whittle/parser/internal';
import { requireFeature } from '../../checks/gates.js';
import { elidedLifetimes, resolveLifetime } from '../../resolve/lifetimes.js';
import { resolveWrittenPath } from '../../resolve/paths.js';
import type { Lifetime, TraitBound, Type } from '../../schema/types.js';
import { editionOfSpan, type Lowering } from '../context.js';
import { lowerBounds, lowerResolvedTraitBound } from './bounds.js';
import { lowerConstArg } from './constants.js';
import { lowerImplTrait } from './impl-trait.js';
import { lowerQPath, lowerResolvedQPath } from './paths.js';
import { withObjectDefault, type TypePosition } from './position.js';
import { lowerFnPointer } from './signatures.js';

export function lowerType(cx: Lowering, written: ast.Type, position: TypePosition): Type {
  const type = cx.syntax.type(written);
  const { span } = type;
  switch (type.kind) {
    case 'path':
      return lowerPathType(cx, type, position);
    case 'implicitSelf':
      return lowerPathType(
        cx,
        { kind: 'path', qself: null, path: singleNamePath({ name: 'Self', span }), span },
        position,
      );
    case 'reference': {
      const lifetime = type.lifetime
        ? resolveLifetime(cx, type.lifetime, position.elision)
        : elidedLifetimes(
            cx,
            makeSpan(span.file, span.lo, Math.min(span.lo + 1, span.hi), span.ctxt),
            'ampersand',
            1,
            position.elision,
          )[0];
      const pointee = lowerType(cx, type.pointee, withObjectDefault(position, lifetime.res));
      return { kind: 'ref', lifetime, mutable: type.isMutable, pointee, span };
    }
    case 'pointer':
      return { kind: 'pointer', mutable: type.isMutable, pointee: lowerType(cx, type.pointee, position), span };
    case 'slice':
      return { kind: 'slice', element: lowerType(cx, type.element, position), span };
    case 'array':
      return {
        kind: 'array',
        element: lowerType(cx, type.element, position),
        length: lowerConstArg(cx, type.length, 'arrayLength'),
        span,
      };
    case 'tuple':
      return { kind: 'tuple', elements: type.elements.map((element) => lowerType(cx, element, position)), span };
    case 'paren':
      return lowerType(cx, type.inner, position);
    case 'fnPointer':
      return lowerFnPointer(cx, type, position);
    case 'traitObject':
      return lowerTraitObject(cx, type, position);
    case 'implTrait':
      return lowerImplTrait(cx, type, position);
    case 'never':
      requireFeature(cx, 'never_type', span, 'the `!` type is experimental');
      return { kind: 'never', span };
    case 'infer':
      return { kind: 'infer', span };
    case 'variadic':
    case 'macro':
    case 'error':
      return errorType(cx, span);
    default:
      return unreachable(type);
  }
}

/** `!` is stable as a return type. */
export function lowerReturnType(cx: Lowering, written: ast.Type, position: TypePosition): Type {
  const type = cx.syntax.type(written);
  return type.kind === 'never' ? { kind: 'never', span: type.span } : lowerType(cx, type, position);
}

export function errorType(cx: Lowering, span: Span): Type {
  cx.errorNodes++;
  return { kind: 'error', span };
}

export function singleNamePath(ident: ast.Ident): ast.Path {
  return { isGlobal: false, segments: [{ ident, args: null }], span: ident.span };
}

/** A trait where a type belongs is a `dyn` type without its keyword. */
export function bareTraitObject(cx: Lowering, bound: TraitBound, position: TypePosition): Type {
  const { span } = bound;
  if (!allowsBareTrait(cx, span)) return errorType(cx, span);
  return { kind: 'dyn', traits: [bound], lifetime: defaultLifetime(position, span), span };
}

function lowerPathType(cx: Lowering, written: ast.PathType, position: TypePosition): Type {
  const { qself, path, span } = written;
  if (qself) return { kind: 'path', path: lowerQPath(cx, written, 'type', position), span };
  const resolution = resolveWrittenPath(cx, path, 'type');
  const res = resolution[path.segments.length - 1];
  if (res?.kind === 'def' && (res.defKind === 'trait' || res.defKind === 'traitAlias'))
    return bareTraitObject(cx, lowerResolvedTraitBound(cx, path, resolution, [], position), position);
  const lowered = lowerResolvedQPath(cx, written, resolution, 'type', position);
  return { kind: 'path', path: lowered, span };
}

function lowerTraitObject(cx: Lowering, { bounds, hasDyn, span }: ast.TraitObjectType, position: TypePosition): Type {
  const traits: TraitBound[] = [];
  let lifetime: Lifetime | null = null;
  for (const bound of lowerBounds(cx, bounds, position)) {
    if (bound.kind === 'outlives') lifetime ??= bound.lifetime;
    else if (bound.kind !== 'trait')
      cx.diagnostics.error(null, bound.span, '`!` and `||` are not permitted in trait object types');
    else if (!bound.isMaybe) traits.push(bound);
  }
  if (traits.some((bound) => bound.path.res.kind === 'error')) return errorType(cx, span);
  if (!hasDyn && !allowsBareTrait(cx, span)) return errorType(cx, span);
  return { kind: 'dyn', traits, lifetime: lifetime ?? defaultLifetime(position, span), span };
}

function defaultLifetime(position: TypePosition, span: Span): Lifetime {
  return { res: position.objectDefault, span, syntax: 'hidden' };
}

function allowsBareTrait(cx: Lowering, span: Span): boolean {
  const isAllowed = editionOfSpan(cx, span) < '2021';
  if (isAllowed && cx.diagnostics.lintLevels.allAllowed) return true;
  const report = isAllowed
    ? cx.diagnostics.lint('bare_trait_objects', span, 'trait objects without an explicit `dyn` are deprecated')
    : cx.diagnostics.error('E0782', span, 'expected a type, found a trait');
  report.suggest('write `dyn` before the trait for a trait object', { ...span, hi: span.lo }, 'dyn ');
  if (!isAllowed) report.help('or write `impl` before it, for a parameter or a result of one type that implements it');
  return isAllowed;
}
