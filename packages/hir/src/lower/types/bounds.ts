/** Lowers trait bounds, outlives bounds and their boolean combinations. */
import { unreachable } from '@whittle/diagnostics/internal';
import type { ast } from '@whittle/parser/internal';
import { requireFeature } from '../../checks/gates.js';
import { resolveLifetime } from '../../resolve/lifetimes.js';
import { resolveWrittenPath, type Resolution } from '../../resolve/paths.js';
import type { Bound, GenericParam, TraitBound } from '../../schema/types.js';
import type { Lowering } from '../context.js';
import { declareBinder } from './generics.js';
import { lowerPath } from './paths.js';
import type { TypePosition } from './position.js';

/** `use<..>` is no bound; `impl Trait` takes it out of its list before coming here. */
export function lowerBounds(cx: Lowering, bounds: readonly ast.Bound[], position: TypePosition): Bound[] {
  return bounds.flatMap((bound) => lowerBound(cx, bound, position));
}

export function lowerResolvedTraitBound(
  cx: Lowering,
  written: ast.Path,
  resolution: Resolution,
  binder: GenericParam[],
  position: TypePosition,
): TraitBound {
  const path = lowerPath(cx, written, resolution, position, { infers: false, explicitIndex: -1, binder });
  return { kind: 'trait', binder, path, isMaybe: false, span: path.span };
}

/** A conjunction gives several bounds. */
function lowerBound(cx: Lowering, bound: ast.Bound, position: TypePosition): Bound[] {
  const { span } = bound;
  const operand = (inner: ast.Bound): Bound => {
    const operands = lowerBound(cx, inner, position);
    return operands.length === 1 ? operands[0] : { kind: 'all', operands, span: inner.span };
  };
  switch (bound.kind) {
    case 'trait':
      if (bound.isConst) requireFeature(cx, 'const_trait_impl', span, 'const trait bounds are experimental');
      return cx.scopes.nested(() => {
        const binder = declareBinder(cx, bound.binder);
        const lowered = lowerResolvedTraitBound(
          cx,
          bound.path,
          resolveWrittenPath(cx, bound.path, 'trait'),
          binder,
          position,
        );
        return [{ kind: 'trait', binder, path: lowered.path, isMaybe: bound.isMaybe, span }];
      });
    case 'outlives':
      return [{ kind: 'outlives', lifetime: resolveLifetime(cx, bound.lifetime, position.elision), span }];
    case 'use':
      cx.diagnostics.error(
        null,
        span,
        '`use<...>` precise capturing syntax is allowed only in a return-position `impl Trait`',
      );
      return [];
    case 'not':
      if (cx.resolver.features.has('boolean_bounds')) return [{ kind: 'not', operand: operand(bound.operand), span }];
      cx.diagnostics
        .error(null, span, 'negative bounds are not supported')
        .help('add `#![feature(boolean_bounds)]` to the crate attributes to enable');
      return [];
    case 'any':
      requireFeature(cx, 'boolean_bounds', span, '`||` in bounds is experimental');
      return [{ kind: 'any', operands: bound.operands.map(operand), span }];
    case 'all':
      requireFeature(cx, 'boolean_bounds', span, '`&&` and grouping in bounds are experimental');
      return lowerBounds(cx, bound.operands, position);
    default:
      return unreachable(bound);
  }
}
