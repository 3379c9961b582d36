/** Paths, their generic arguments, and macro calls. */
import { joinSpans } from '@whittle/diagnostics/internal';
import { seq } from 'typescript-parsec';
import type {
  Constraint,
  ConstArg,
  Expr,
  GenericArg,
  GenericArgs,
  MacroCall,
  Path,
  PathSegment,
} from '../ast/index.js';
import type { QualifiedSelf, TypeArg } from '../ast/index.js';
import { isPathKeyword } from '../tokens/keywords.js';
import { readBounds } from './bounds.js';
import { after, commaList, node, production } from '../engine/combinators.js';
import { isDelimited, type Cursor } from '../engine/cursor.js';
import { compact } from '../lists.js';
import { readExpr } from './expressions/operators.js';
import { readPrimary } from './expressions/primary.js';
import { startsQualifiedPath, startsSignedLiteral, startsType } from './first-sets.js';
import type { Grammar, Reader } from '../engine/reader.js';
import { identAt, readLifetime, readName, readSignedLiteral } from './terminals.js';
import { readType, type, typeWithoutPlus } from './types.js';

/** An expression needs `::` before generic arguments, a type does not, and a module has none. */
export type PathStyle = 'expression' | 'type' | 'module';

export interface QualifiedPath {
  readonly qself: QualifiedSelf | null;
  readonly path: Path;
}

export function readPath(input: Reader, style: PathStyle): Path {
  const start = input.at;
  if (start.kind === '$path' || start.kind === '$ty') return readCapturedPath(input, style);
  const isGlobal = input.eat('::');
  return { isGlobal, segments: readSegments(input, style), span: input.spanFrom(start) };
}

/** Reads a path that may start with `<T as Trait>::`. */
export function readQualifiedPath(input: Reader, style: PathStyle): QualifiedPath {
  const start = input.at;
  if (!startsQualifiedPath(start)) return { qself: null, path: readPath(input, style) };
  input.eatStart('<');
  const selfType = readType(input);
  const trait = input.eat('as') ? readPath(input, 'type') : null;
  if (!input.eatStart('>')) input.unexpected(...(trait ? [] : ['`as`']), '`>`');
  input.expect('::');
  const segments = [...(trait?.segments ?? []), ...readSegments(input, style)];
  return {
    qself: { type: selfType, position: trait?.segments.length ?? 0 },
    path: { isGlobal: trait?.isGlobal ?? false, segments, span: input.spanFrom(start) },
  };
}

export function readSegment(input: Reader, style: PathStyle): PathSegment {
  const { at } = input;
  const isKeyword = at.kind !== 'name' && (at.kind === '$crate' || isPathKeyword(at.kind));
  const ident = isKeyword ? identAt(input.bump()) : readName(input);
  if (input.is('::') && style !== 'module' && startsArguments(input.at.next)) input.bump();
  else if (style !== 'type' || !startsArguments(input.at)) return { ident, args: null };
  return { ident, args: input.is('(') ? input.take(parenthesizedArguments) : readAngleArguments(input) };
}

/** Reads the `!` and the arguments after the path of a macro. */
export function readMacroCall(input: Reader, path: Path): MacroCall {
  input.expect('!');
  const args = input.at.group;
  if (!args || !isDelimited(input.at)) return input.unexpected('`(`', '`[`', '`{`');
  input.bump();
  const generic = path.segments.find((segment) => segment.args)?.args;
  if (generic) input.error(generic.span, 'generic arguments in macro path');
  return { path, args, span: joinSpans(path.span, args.span) };
}

/** Like `readMacroCall`, where the path was read as one that may be qualified. */
export function readQualifiedMacroCall(input: Reader, { qself, path }: QualifiedPath): MacroCall {
  if (qself) input.fail(path.span, 'macros cannot use qualified paths');
  return readMacroCall(input, path);
}

/** Reads a constant as a generic argument or a default: a literal, a block or a name. */
export function readConstArgument(input: Reader): Expr {
  if (input.is('$expr')) return input.within('$expr', readExpr);
  return startsSignedLiteral(input.at) ? readSignedLiteral(input) : readPrimary(input);
}

const parenthesizedArguments: Grammar<GenericArgs> = production(() =>
  node(seq(commaList('(', type), after('->', typeWithoutPlus)), ([inputs, output], span) => ({
    kind: 'paren',
    inputs,
    output,
    span,
  })),
);

function readCapturedPath(input: Reader, style: PathStyle): Path {
  const start = input.at;
  const captured = input.within(start.kind, readType);
  if (captured.kind !== 'path' || captured.qself) {
    input.at = start;
    return input.unexpected('a path');
  }
  const generic = style === 'module' && captured.path.segments.find((segment) => segment.args)?.args;
  if (generic) input.fail(generic.span, 'unexpected generic arguments in path');
  return captured.path;
}

function readSegments(input: Reader, style: PathStyle): readonly PathSegment[] {
  const segments = [readSegment(input, style)];
  if (!input.is('::')) return segments;
  while (input.is('::')) {
    const { kind } = input.at.next;
    if (kind === '{' || kind === '*') break;
    input.bump();
    segments.push(readSegment(input, style));
  }
  return compact(segments);
}

function startsArguments({ kind }: Cursor): boolean {
  return kind === '<' || kind === '(' || kind === '<<' || kind === '<-';
}

function readAngleArguments(input: Reader): GenericArgs {
  const start = input.at;
  const args: GenericArg[] = [];
  const constraints: Constraint[] = [];
  input.eatStart('<');
  while (!input.eatStart('>')) {
    const first = input.at;
    const argument = readArgument(input);
    if (input.is('=') || input.is(':')) constraints.push(readConstraint(input, argument, first));
    else args.push(argument);
    if (input.eat(',') || input.at.kind[0] === '>') continue;
    if (argument.kind !== 'lifetime' && /^[-+*/%]$/.test(input.at.kind)) {
      input.fail(input.at.span, 'expressions must be enclosed in braces to be used as const generic arguments');
    }
    input.unexpected('`,`', '`>`');
  }
  return { kind: 'angle', args: compact(args), constraints: compact(constraints), span: input.spanFrom(start) };
}

function readArgument(input: Reader): GenericArg {
  const isLifetime = input.is('lifetime') && input.at.next.kind !== '+';
  return isLifetime ? { kind: 'lifetime', lifetime: readLifetime(input) } : readTerm(input);
}

function readTerm(input: Reader): TypeArg | ConstArg {
  const { at } = input;
  if (startsType(at)) return { kind: 'type', type: readType(input) };
  if (at.kind === '{' || at.kind === '$block' || at.kind === '$expr' || startsSignedLiteral(at)) {
    return { kind: 'const', value: readConstArgument(input) };
  }
  return input.unexpected('`>`', 'a const expression', 'lifetime', 'type');
}

/** Reads the rest of `Item = u8` or `Item: Clone`, whose name has been read as a type. */
function readConstraint(input: Reader, head: GenericArg, start: Cursor): Constraint {
  const path = head.kind === 'type' && head.type.kind === 'path' && !head.type.qself ? head.type.path : null;
  if (!path || path.isGlobal || path.segments.length !== 1) return input.unexpected('`,`', '`>`');
  const { ident: name, args } = path.segments[0];
  if (input.bump().kind === ':')
    return { kind: 'bounds', name, args, bounds: readBounds(input), span: input.spanFrom(start) };
  if (input.is('lifetime') && input.at.next.kind !== '+') {
    input.fail(input.at.span, 'lifetimes are not permitted in this context');
  }
  return { kind: 'equality', name, args, term: readTerm(input), span: input.spanFrom(start) };
}
