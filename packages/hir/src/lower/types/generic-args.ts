/** Lowers the generic arguments of a path segment. */
import { endOf } from '@whittle/diagnostics/internal';
import type { GenericsSummary } from '@whittle/expand/internal';
import { compact, mapList, NONE, type ast } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import { requireFeature } from '../../checks/gates.js';
import { elidedLifetimes, INFERRED, resolveLifetime, STATIC, type Elision } from '../../resolve/lifetimes.js';
import { lookUpName } from '../../resolve/names.js';
import type { Constraint, GenericArg, GenericArgs, GenericParam, LifetimeRes } from '../../schema/types.js';
import type { PathSegment, Res, Type } from '../../schema/types.js';
import type { Lowering } from '../context.js';
import { lowerBounds } from './bounds.js';
import { lowerConstArg } from './constants.js';
import {
  unboundedObjectDefault,
  undecidedObjectDefault,
  withObjectDefault,
  withoutImplTrait,
  type TypePosition,
} from './position.js';
import { lowerInputsAndOutput } from './signatures.js';
import { errorType, lowerType } from './types.js';

export interface SegmentOptions {
  readonly infers: boolean;
  /** The type or trait whose lifetime arguments are filled in where none is written. */
  readonly owner: DefId | null;
  readonly binder: GenericParam[] | null;
}

export function lowerSegment(
  cx: Lowering,
  { ident, args: written }: ast.PathSegment,
  res: Res,
  position: TypePosition,
  options: SegmentOptions,
): PathSegment {
  const { name, span } = ident;
  const summary = (written || options.owner) && res.kind === 'def' ? cx.definitions.get(res.def).generics : null;
  const hasLifetimes = written?.kind === 'angle' && written.args.some((arg) => arg.kind === 'lifetime');
  const hiddenCount = options.owner && !hasLifetimes ? (summary?.lifetimeCount ?? 0) : 0;
  if (!written && hiddenCount === 0) return { name, span, res, args: null, inferArgs: options.infers };

  const elision = options.infers ? INFERS : position.elision;
  const hidden = hiddenCount > 0 ? elidedLifetimes(cx, span, 'hidden', hiddenCount, elision) : NONE;
  const lifetimes = mapList(hidden, (lifetime): GenericArg => ({ kind: 'lifetime', lifetime }));
  let args: GenericArgs;
  if (!written) args = { args: lifetimes, constraints: NONE, parenthesized: false, span: endOf(span) };
  else if (written.kind === 'angle') args = lowerAngleArgs(cx, written, lifetimes, summary, position);
  else if (options.binder) args = lowerParenArgs(cx, written, lifetimes, options.binder, position);
  else args = lowerAngleArgs(cx, misplacedParenArgs(cx, written), lifetimes, summary, position);
  const inferArgs = options.infers && args.args.every((arg) => arg.kind === 'lifetime');
  return { name, span, res, args, inferArgs };
}

const INFERS: Elision = { kind: 'same', res: INFERRED };

function lowerAngleArgs(
  cx: Lowering,
  written: ast.AngleArgs,
  hidden: readonly GenericArg[],
  summary: GenericsSummary | null,
  position: TypePosition,
): GenericArgs {
  const args = hidden.slice();
  let index = 0;
  for (const arg of written.args) {
    if (arg.kind === 'lifetime')
      args.push({ kind: 'lifetime', lifetime: resolveLifetime(cx, arg.lifetime, position.elision) });
    else {
      const outlives = summary?.outlives[index++];
      const objectDefault = outlives ? objectDefaultFor(outlives, args, position) : position.objectDefault;
      args.push(lowerTerm(cx, arg, withObjectDefault(position, objectDefault)));
    }
  }
  // With a lifetime on the trait there is no saying what a `dyn` in an associated type should outlive.
  const objectDefault = args.some((arg) => arg.kind === 'lifetime')
    ? undecidedObjectDefault(position)
    : unboundedObjectDefault(position);
  const constraints = mapList(written.constraints, (constraint) =>
    lowerConstraint(cx, constraint, withObjectDefault(position, objectDefault)),
  );
  return { args: compact(args), constraints, parenthesized: false, span: written.span };
}

/** `struct Ref<'a, T: 'a + ?Sized>` makes `Ref<'x, dyn Trait>` mean `dyn Trait + 'x`. */
function objectDefaultFor(
  outlives: readonly (number | null)[],
  args: readonly GenericArg[],
  position: TypePosition,
): LifetimeRes {
  if (outlives.length !== 1)
    return outlives.length === 0 ? unboundedObjectDefault(position) : undecidedObjectDefault(position);
  const arg = outlives[0] === null ? null : args[outlives[0]];
  return arg === null ? STATIC : arg?.kind === 'lifetime' ? arg.lifetime.res : undecidedObjectDefault(position);
}

function lowerTerm(cx: Lowering, term: ast.TypeArg | ast.ConstArg, position: TypePosition): GenericArg {
  const value = term.kind === 'const' ? term.value : asConstant(cx, term.type);
  if (value) return { kind: 'const', value: lowerConstArg(cx, value, 'argument') };
  return {
    kind: 'type',
    type: term.kind === 'type' ? lowerType(cx, term.type, position) : errorType(cx, term.value.span),
  };
}

/** A lone name is parsed as a type, but is a constant if it names only a value. */
function asConstant(cx: Lowering, written: ast.Type): ast.Expr | null {
  const type = cx.syntax.type(written);
  if (type.kind !== 'path' || type.qself || type.path.isGlobal || type.path.segments.length > 1) return null;
  const { ident, args } = type.path.segments[0];
  return !args && !lookUpName(cx, 'type', ident) && lookUpName(cx, 'value', ident) ? type : null;
}

function lowerConstraint(cx: Lowering, constraint: ast.Constraint, position: TypePosition): Constraint {
  const { name, span } = constraint;
  if (constraint.args?.kind === 'paren')
    cx.diagnostics.error(
      null,
      constraint.args.span,
      'parenthesized generic arguments cannot be used in associated type constraints',
    );
  const ofArgs: TypePosition = { ...position, elision: { kind: 'forbidden' } };
  const args = constraint.args?.kind === 'angle' ? lowerAngleArgs(cx, constraint.args, [], null, ofArgs) : null;
  if (constraint.kind === 'bounds')
    return { kind: 'bounds', name, args, bounds: lowerBounds(cx, constraint.bounds, position), span };
  if (constraint.term.kind === 'type')
    return { kind: 'equality', name, args, type: lowerType(cx, constraint.term.type, position), span };
  requireFeature(cx, 'associated_const_equality', span, 'associated const equality is incomplete');
  return { kind: 'equality', name, args, type: errorType(cx, span), span };
}

function lowerParenArgs(
  cx: Lowering,
  written: ast.ParenArgs,
  hidden: readonly GenericArg[],
  binder: GenericParam[],
  outer: TypePosition,
): GenericArgs {
  const { span } = written;
  const position = { ...outer, objectDefault: unboundedObjectDefault(outer) };
  const { inputs, output } = lowerInputsAndOutput(cx, written.inputs, written.output, {
    binder,
    inputs: withoutImplTrait(position, 'the parameters of `Fn` trait bounds'),
    output: () => withoutImplTrait(position, 'the return type of `Fn` trait bounds'),
    hasSelf: false,
  });
  const result: Type = output ?? { kind: 'tuple', elements: [], span: endOf(span) };
  return {
    args: [...hidden, { kind: 'type', type: { kind: 'tuple', elements: inputs, span } }],
    constraints: [
      { kind: 'equality', name: { name: 'Output', span: result.span }, args: null, type: result, span: result.span },
    ],
    parenthesized: true,
    span,
  };
}

function misplacedParenArgs(cx: Lowering, { inputs, span }: ast.ParenArgs): ast.AngleArgs {
  cx.diagnostics
    .error('E0214', span, 'parenthesized type parameters may only be used with a `Fn` trait')
    .primary('only `Fn` traits may use parentheses')
    .help('use angle brackets instead');
  return { kind: 'angle', args: inputs.map((type) => ({ kind: 'type', type })), constraints: [], span };
}
