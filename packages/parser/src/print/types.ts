/** Prints types, paths, bounds and generics. */
import type * as ast from '../ast/index.js';
import { printExpr } from './expressions.js';
import {
  commaSeparated,
  ERROR,
  keywords,
  optional,
  printMacroCall,
  printName,
  printOuterAttributes,
  tupleOf,
} from './layout.js';

export function printType(type: ast.Type): string {
  switch (type.kind) {
    case 'path':
      return printQualifiedPath(type, 'type');
    case 'reference':
      return `&${type.lifetime ? `${type.lifetime.name} ` : ''}${keywords({ mut: type.isMutable })}${printType(type.pointee)}`;
    case 'pointer':
      return `*${type.isMutable ? 'mut' : 'const'} ${printType(type.pointee)}`;
    case 'slice':
      return `[${printType(type.element)}]`;
    case 'array':
      return `[${printType(type.element)}; ${printExpr(type.length)}]`;
    case 'tuple':
      return tupleOf(type.elements, printType);
    case 'paren':
      return `(${printType(type.inner)})`;
    case 'fnPointer': {
      const params = commaSeparated(
        type.params,
        ({ attrs, name, type }) =>
          `${printOuterAttributes(attrs)}${name ? `${printName(name)}: ` : ''}${printType(type)}`,
      );
      return `${printBinder(type.binder)}${keywords({ unsafe: type.isUnsafe })}${printAbi(type.abi)}fn(${params})${printOutput(type.output)}`;
    }
    case 'traitObject':
      return keywords({ dyn: type.hasDyn }) + printBounds(type.bounds);
    case 'implTrait':
      return `impl ${printBounds(type.bounds)}`;
    case 'macro':
      return printMacroCall(type.call);
    case 'never':
      return '!';
    case 'infer':
      return '_';
    case 'implicitSelf':
      return 'Self';
    case 'variadic':
      return '...';
    case 'error':
      return ERROR;
  }
}

type PathStyle = 'expression' | 'type';

export function printPath({ isGlobal, segments }: ast.Path, style: PathStyle): string {
  return (isGlobal ? '::' : '') + segments.map((segment) => printSegment(segment, style)).join('::');
}

export function printQualifiedPath({ qself, path }: Pick<ast.PathType, 'qself' | 'path'>, style: PathStyle): string {
  if (!qself) return printPath(path, style);
  const trait = printPath({ ...path, segments: path.segments.slice(0, qself.position) }, 'type');
  const rest = printPath({ ...path, isGlobal: true, segments: path.segments.slice(qself.position) }, style);
  return `<${printType(qself.type)}${trait && ` as ${trait}`}>${rest}`;
}

export function printSegment({ ident, args }: ast.PathSegment, style: PathStyle): string {
  return printName(ident) + optional(style === 'expression' ? '::' : '', args, printGenericArgs);
}

export function printBounds(bounds: readonly ast.Bound[]): string {
  return bounds.map((bound) => printBound(bound, bounds.length > 1)).join(' + ');
}

/** `: A + B`, or nothing. */
export function printColonBounds(bounds: readonly ast.Bound[]): string {
  return bounds.length > 0 ? `: ${printBounds(bounds)}` : '';
}

export function printGenericParams(params: readonly ast.GenericParam[]): string {
  return params.length > 0 ? `<${commaSeparated(params, printGenericParam)}>` : '';
}

export function printWhereClause({ predicates }: ast.Generics): string {
  return predicates.length > 0 ? ` where ${commaSeparated(predicates, printPredicate)}` : '';
}

export function printOutput(output: ast.Type | null): string {
  return optional(' -> ', output, printType);
}

export function printAbi(abi: ast.Abi | null): string {
  return abi ? `extern ${abi.name === null ? '' : `"${abi.name}" `}` : '';
}

function printBinder(params: readonly ast.GenericParam[]): string {
  return params.length > 0 ? `for${printGenericParams(params)} ` : '';
}

function printBound(bound: ast.Bound, isOperand: boolean): string {
  switch (bound.kind) {
    case 'trait':
      return `${printBinder(bound.binder)}${keywords({ const: bound.isConst })}${bound.isMaybe ? '?' : ''}${printPath(bound.path, 'type')}`;
    case 'outlives':
      return bound.lifetime.name;
    case 'use':
      return `use<${commaSeparated(bound.params, printName)}>`;
    case 'not':
      return `!${printBound(bound.operand, true)}`;
    case 'any':
    case 'all': {
      const text = bound.operands
        .map((operand) => printBound(operand, true))
        .join(bound.kind === 'any' ? ' || ' : ' && ');
      return isOperand ? `(${text})` : text;
    }
  }
}

function printGenericArgs(args: ast.GenericArgs): string {
  if (args.kind === 'paren') return `(${commaSeparated(args.inputs, printType)})${printOutput(args.output)}`;
  return `<${[...args.args.map(printGenericArg), ...args.constraints.map(printConstraint)].join(', ')}>`;
}

function printGenericArg(arg: ast.GenericArg): string {
  return arg.kind === 'lifetime' ? arg.lifetime.name : arg.kind === 'type' ? printType(arg.type) : printExpr(arg.value);
}

function printConstraint(constraint: ast.Constraint): string {
  const head = printSegment({ ident: constraint.name, args: constraint.args }, 'type');
  return constraint.kind === 'equality'
    ? `${head} = ${printGenericArg(constraint.term)}`
    : `${head}: ${printBounds(constraint.bounds)}`;
}

function printGenericParam(param: ast.GenericParam): string {
  const attrs = printOuterAttributes(param.attrs);
  const name = printName(param.name);
  if (param.kind === 'const')
    return `${attrs}const ${name}: ${printType(param.type)}${optional(' = ', param.default, printExpr)}`;
  return (
    attrs +
    name +
    printColonBounds(param.bounds) +
    (param.kind === 'type' ? optional(' = ', param.default, printType) : '')
  );
}

function printPredicate(predicate: ast.WherePredicate): string {
  if (predicate.kind === 'equality') return `${printType(predicate.left)} = ${printType(predicate.right)}`;
  const subject =
    predicate.kind === 'lifetime' ? predicate.lifetime.name : printBinder(predicate.binder) + printType(predicate.type);
  return subject + (printColonBounds(predicate.bounds) || ':');
}
