/** Checks the generics, types and patterns that survive `cfg`. Each check is of one node, for a walk to call. */
import type { Diagnostics } from '@whittle/diagnostics/internal';
import type * as ast from '../ast/index.js';
import { editionOf, type ParseSession } from '../session.js';
import { visit, type Visitor } from '../visit.js';

/** Whether a node is certain to survive `cfg`. */
export function isUnconditional({ attrs }: { readonly attrs: readonly ast.Attribute[] }): boolean {
  return !attrs.some(({ name }) => name === 'cfg' || name === 'cfg_attr');
}

export function validateGenerics(diagnostics: Diagnostics, generics: ast.Generics): void {
  if (generics.params.length + generics.predicates.length === 0) return;
  const params = generics.params.filter(isUnconditional);
  const lateLifetime = params.find(
    (param, index) => param.kind === 'lifetime' && index > 0 && params[index - 1].kind !== 'lifetime',
  );
  if (lateLifetime)
    diagnostics.error(
      null,
      lateLifetime.name.span,
      'lifetime parameters must be declared prior to type and const parameters',
    );
  const others = params.filter((param) => param.kind !== 'lifetime');
  const earlyDefault = others.find((param, index) => param.default && others.at(index + 1)?.default === null);
  if (earlyDefault)
    diagnostics.error(null, earlyDefault.name.span, 'generic parameters with a default must be trailing');
  for (const predicate of generics.predicates) {
    if (predicate.kind === 'equality') {
      diagnostics
        .error(null, predicate.span, 'equality constraints are not yet supported in `where` clauses')
        .help('constrain an associated type in a bound: `T: Iterator<Item = u8>`');
    } else if (predicate.kind === 'bound' && predicate.binder.length > 0) {
      checkBinder(diagnostics, predicate.binder);
      const nested = predicate.bounds.find((bound) => bound.kind === 'trait' && bound.binder.length > 0);
      if (nested) diagnostics.error('E0316', nested.span, 'nested quantification of lifetimes');
    }
  }
}

export function validateBound(diagnostics: Diagnostics, bound: ast.Bound): void {
  if (bound.kind === 'trait' && bound.binder.length > 0) checkBinder(diagnostics, bound.binder);
}

function checkBinder(diagnostics: Diagnostics, binder: readonly ast.GenericParam[]): void {
  for (const param of binder.filter(isUnconditional)) {
    if (param.kind !== 'lifetime')
      diagnostics.error('E0658', param.name.span, 'only lifetime parameters can be used in this context');
    else if (param.bounds.length > 0)
      diagnostics.error(null, param.bounds[0].span, 'bounds cannot be used in this context');
  }
}

export function validateGenericArgs(diagnostics: Diagnostics, args: ast.GenericArgs): void {
  if (args.kind === 'paren' || args.constraints.length === 0) return;
  const first = args.constraints[0].span;
  const spans = args.args.map(
    (arg) => (arg.kind === 'lifetime' ? arg.lifetime : arg.kind === 'type' ? arg.type : arg.value).span,
  );
  // Only the written order is known, so pieces that a macro put together are left alone.
  const late = spans.find(
    (span) => span.ctxt === first.ctxt && span.lo > first.lo && span.hi <= args.span.hi && first.lo > args.span.lo,
  );
  if (late) diagnostics.error(null, late, 'generic arguments must come before the first constraint');
}

export function validateType(diagnostics: Diagnostics, type: ast.Type): void {
  if (type.kind === 'fnPointer') checkBinder(diagnostics, type.binder);
  else if (type.kind === 'traitObject') {
    refuseRelaxedBounds(diagnostics, type.bounds, 'trait object types');
    const second = type.bounds.filter(({ kind }) => kind === 'outlives').at(1);
    if (second) diagnostics.error('E0226', second.span, 'only a single explicit lifetime bound is permitted');
  } else if (type.kind === 'implTrait') {
    if (type.bounds.every(({ kind }) => kind === 'outlives' || kind === 'use')) {
      diagnostics.error(null, type.span, 'at least one trait must be specified');
    }
    for (const bound of type.bounds) refuseNestedImplTrait(diagnostics, bound, type);
  }
}

/** `impl Into<impl Debug>` is refused, but `impl Iterator<Item = impl Debug>` and `impl Fn() -> impl Debug` are not. */
function refuseNestedImplTrait(diagnostics: Diagnostics, bound: ast.Bound, outer: ast.Type): void {
  const visitor: Visitor = {
    expr: () => false,
    genericArgs(args) {
      const types =
        args.kind === 'paren' ? args.inputs : args.args.flatMap((arg) => (arg.kind === 'type' ? [arg.type] : []));
      for (const type of types) visit('type', type, visitor);
      return false;
    },
    type(type) {
      if (type.kind !== 'implTrait') return true;
      diagnostics
        .error('E0666', type.span, 'nested `impl Trait` is not allowed')
        .label(outer.span, 'outer `impl Trait`');
      return false;
    },
  };
  visit('bound', bound, visitor);
}

export function refuseRelaxedBounds(diagnostics: Diagnostics, bounds: readonly ast.Bound[], place: string): void {
  for (const bound of bounds) {
    if (bound.kind === 'trait' && bound.isMaybe)
      diagnostics.error(null, bound.span, `relaxed bounds are not permitted in ${place}`);
  }
}

export function validatePattern(session: ParseSession, pattern: ast.Pattern): void {
  if (pattern.kind === 'range' && pattern.operator === '...' && editionOf(session, pattern.span) >= '2021') {
    session.diagnostics.error('E0783', pattern.span, '`...` range patterns are deprecated').help('write `..=`');
  }
}
