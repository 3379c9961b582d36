/** Types. */
import { kright, opt_sc, seq } from 'typescript-parsec';
import type { Bound, FnPointerParam, GenericParam, Type } from '../ast/index.js';
import { readOuterAttributes } from './attributes.js';
import { readBound, readBounds, readSum, readTraitBound } from './bounds.js';
import {
  after,
  commaList,
  delimited,
  isPresent,
  node,
  production,
  reading,
  required,
  token,
} from '../engine/combinators.js';
import type { Cursor } from '../engine/cursor.js';
import { expr } from './expressions/operators.js';
import { startsBound, startsPath, startsQualifiedPath } from './first-sets.js';
import { readBinder } from './generics.js';
import { readQualifiedMacroCall, readQualifiedPath } from './paths.js';
import type { Grammar, Reader } from '../engine/reader.js';
import { identAt, readAbi, readLifetime } from './terminals.js';

export const type = reading(readType);

/** A type in a place where a `+` after it belongs to what is around it: `&T`, `x as T`, `fn() -> T`. */
export const typeWithoutPlus = reading(readTypeWithoutPlus);

export function readType(input: Reader): Type {
  const start = input.at;
  input.descend();
  const result = input.ascend(readTypeForm(input, true));
  if (!input.is('+')) return result;
  const first = asBound(result);
  input.bump();
  const rest = readSum(input);
  if (first) return { kind: 'traitObject', hasDyn: false, bounds: [first, ...rest], span: input.spanFrom(start) };
  input
    .error(result.span, 'expected a path on the left-hand side of `+`', 'E0178')
    .help('put parentheses around all the bounds: `&(dyn A + B)`');
  return { kind: 'error', span: input.spanFrom(start) };
}

export function readTypeWithoutPlus(input: Reader): Type {
  input.descend();
  return input.ascend(readTypeForm(input, false));
}

/** The type of a parameter, which may be the `...` of a variadic function. */
export function readParamType(input: Reader): Type {
  return input.is('...') ? { kind: 'variadic', span: input.bump().span } : readType(input);
}

function readTypeForm(input: Reader, allowsPlus: boolean): Type {
  const start = input.at;
  switch (start.kind) {
    case 'name':
      return isContextualDyn(start) ? readBoundedType(input, allowsPlus) : readPathType(input);
    case '&':
    case '&&':
      return readReference(input);
    case '(':
      return readTuple(input);
    case '[':
      return input.take(sliceOrArray);
    case '*':
      return input.take(pointer);
    case '!':
    case '_':
      return { kind: start.kind === '!' ? 'never' : 'infer', span: input.bump().span };
    case 'dyn':
    case 'impl':
      return readBoundedType(input, allowsPlus);
    case 'fn':
    case 'unsafe':
    case 'extern':
    case 'for':
      return readHigherRanked(input);
    case '$ty':
      return input.within('$ty', readType);
    case 'lifetime':
      if (start.next.kind !== '+') input.fail(start.span, 'expected type, found lifetime');
      return { kind: 'traitObject', hasDyn: false, bounds: readSum(input), span: input.spanFrom(start) };
    case '?':
      return { kind: 'traitObject', hasDyn: false, bounds: [readBound(input)], span: input.spanFrom(start) };
    case 'typeof':
      return input.fail(start.span, '`typeof` is a reserved keyword but unimplemented', 'E0516');
    case '...':
      return input.fail(start.span, 'C-variadic type `...` may not be nested inside another type', 'E0743');
    default:
      return startsPath(start) || startsQualifiedPath(start) ? readPathType(input) : input.unexpected('type');
  }
}

const sliceOrArray: Grammar<Type> = production(() =>
  node(delimited('[', seq(type, after(';', expr))), ([element, length], span) =>
    length ? { kind: 'array', element, length, span } : { kind: 'slice', element, span },
  ),
);

const pointer: Grammar<Type> = production(() => {
  const mutability = reading((input) => {
    if (input.eat('mut')) return true;
    if (!input.eat('const'))
      input.error(input.at.previousSpan, 'expected `mut` or `const` keyword in raw pointer type');
    return false;
  });
  return node(kright(token('*'), seq(mutability, typeWithoutPlus)), ([isMutable, pointee], span) => ({
    kind: 'pointer',
    isMutable,
    pointee,
    span,
  }));
});

const fnPointerSignature = production(() =>
  seq(
    isPresent(token('unsafe')),
    reading(readAbi),
    kright(required('fn'), commaList('(', reading(readFnPointerParam))),
    opt_sc(kright(token('->'), typeWithoutPlus)),
  ),
);

function readPathType(input: Reader): Type {
  const qualified = readQualifiedPath(input, 'type');
  if (!input.is('!')) return { kind: 'path', qself: qualified.qself, path: qualified.path, span: qualified.path.span };
  const call = readQualifiedMacroCall(input, qualified);
  return { kind: 'macro', call, span: call.span };
}

function readReference(input: Reader): Type {
  const start = input.at;
  input.eatStart('&');
  const lifetime = input.is('lifetime') ? readLifetime(input) : null;
  const isMutable = input.eat('mut');
  if (isMutable && input.is('lifetime') && input.at.next.kind !== '+') {
    input.fail(input.at.span, 'lifetime must precede `mut`');
  }
  return { kind: 'reference', lifetime, isMutable, pointee: readTypeWithoutPlus(input), span: input.spanFrom(start) };
}

function readTuple(input: Reader): Type {
  const { span } = input.at;
  return input.within('(', (inside) => {
    if (inside.is('end')) return { kind: 'tuple', elements: [], span };
    const first = readType(inside);
    if (!inside.eat(',')) return { kind: 'paren', inner: first, span };
    return { kind: 'tuple', elements: [first, ...inside.commaSeparated(readType)], span };
  });
}

/** In Rust 2015, `dyn` is a keyword only before a bound, and `dyn::a` is a path. */
function isContextualDyn(cursor: Cursor): boolean {
  if (!cursor.isWord('dyn')) return false;
  const { next } = cursor;
  return startsBound(next) && next.kind !== '::' && next.kind !== '!';
}

/** Reads `dyn Bounds` or `impl Bounds`. */
function readBoundedType(input: Reader, allowsPlus: boolean): Type {
  const start = input.bump();
  const isImpl = start.kind === 'impl';
  const bounds = isImpl ? readBounds(input) : readSum(input);
  const span = input.spanFrom(start);
  if (!allowsPlus && bounds.length > 1) {
    input.error(span, 'ambiguous `+` in a type').help(`put parentheses around it: \`(${start.text} A + B)\``);
  }
  return isImpl ? { kind: 'implTrait', bounds, span } : { kind: 'traitObject', hasDyn: true, bounds, span };
}

/** Reads a function pointer, or a trait object that starts with `for<'a>`. */
function readHigherRanked(input: Reader): Type {
  const start = input.at;
  const binder: readonly GenericParam[] = readBinder(input) ?? [];
  if (!input.is('fn') && !input.is('unsafe') && !input.is('extern')) {
    const bounds = [readTraitBound(input, binder, start)];
    return { kind: 'traitObject', hasDyn: false, bounds, span: input.spanFrom(start) };
  }
  const [isUnsafe, abi, params, output] = input.take(fnPointerSignature);
  return { kind: 'fnPointer', binder, isUnsafe, abi, params, output: output ?? null, span: input.spanFrom(start) };
}

function readFnPointerParam(input: Reader): FnPointerParam {
  const attrs = readOuterAttributes(input);
  const start = input.at;
  if ((start.kind === 'mut' || start.kind === '&' || start.kind === '&&') && start.next.next.kind === ':') {
    input.bump();
    input.error(start.span, "patterns aren't allowed in function pointer types", 'E0561');
  }
  const isNamed = (input.is('name') || input.is('_')) && input.at.next.kind === ':';
  const name = isNamed ? identAt(input.bump()) : null;
  if (isNamed) input.bump();
  return { attrs, name, type: readParamType(input), span: input.spanFrom(start) };
}

/** The bound that a type turns out to be when a `+` follows it. */
function asBound(type: Type): Bound | null {
  if (type.kind === 'paren') return type.inner.kind === 'paren' ? null : asBound(type.inner);
  if (type.kind === 'traitObject') return !type.hasDyn && type.bounds.length === 1 ? type.bounds[0] : null;
  if (type.kind !== 'path' || type.qself) return null;
  return { kind: 'trait', binder: [], isMaybe: false, isConst: false, path: type.path, span: type.span };
}
