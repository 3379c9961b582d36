/** Prints paths, types, bounds and generics. */
import { unreachable } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Bound, ConstArg, GenericArg, GenericArgs, GenericParam, Generics, Lifetime } from '../schema/types.js';
import type { Path, PathSegment, QPath, Type, WherePredicate } from '../schema/types.js';
import { printExpr } from './expressions.js';
import { tupleOf, type Printer } from './printer.js';

export function printType(printer: Printer, type: Type): string {
  const inner = (part: Type) => (part.kind === 'dyn' ? `(${printType(printer, part)})` : printType(printer, part));
  switch (type.kind) {
    case 'path':
      return printQPath(printer, type.path, '');
    case 'ref':
      return `&${type.lifetime.res.kind === 'infer' ? '' : `${printLifetime(printer, type.lifetime)} `}${type.mutable ? 'mut ' : ''}${inner(type.pointee)}`;
    case 'pointer':
      return `*${type.mutable ? 'mut' : 'const'} ${inner(type.pointee)}`;
    case 'slice':
      return `[${printType(printer, type.element)}]`;
    case 'array':
      return `[${printType(printer, type.element)}; ${printConstArg(printer, type.length)}]`;
    case 'tuple':
      return tupleOf(type.elements.map((element) => printType(printer, element)));
    case 'fnPointer': {
      const head = `${printBinder(printer, type.binder)}${type.isUnsafe ? 'unsafe ' : ''}${printAbi(type.abi)}`;
      const inputs = [
        ...type.decl.inputs.map((input) => printType(printer, input)),
        ...(type.decl.isVariadic ? ['...'] : []),
      ];
      return `${head}fn(${inputs.join(', ')})${printOutput(printer, type.decl.output)}`;
    }
    case 'dyn':
      return `dyn ${printBounds(printer, type.traits)} + ${printLifetime(printer, type.lifetime)}`;
    case 'opaque': {
      const node = printer.nodes.get(type.def);
      return `impl ${node?.kind === 'opaque' ? printBounds(printer, node.bounds) : '_'}`;
    }
    case 'never':
      return '!';
    case 'infer':
      return '_';
    case 'error':
      return '{error}';
    default:
      return unreachable(type);
  }
}

/** `separator` goes before generic arguments: `::` in an expression. */
export function printQPath(printer: Printer, path: QPath, separator: '' | '::'): string {
  if (path.kind === 'super') return `Super::${printSegment(printer, path.segment, separator)}`;
  if (path.kind === 'typeRelative')
    return `<${printType(printer, path.selfType)}>::${printSegment(printer, path.segment, separator)}`;
  const { segments } = path.path;
  if (!path.selfType) return printPath(printer, path.path, separator);
  const trait = printPath(printer, { ...path.path, segments: segments.slice(0, -1) }, '');
  return `<${printType(printer, path.selfType)} as ${trait}>::${printSegment(printer, segments[segments.length - 1], separator)}`;
}

export function printPath(printer: Printer, path: Path, separator: '' | '::'): string {
  return path.segments.map((segment) => printSegment(printer, segment, separator)).join('::');
}

export function printSegment(printer: Printer, { name, args }: PathSegment, separator: '' | '::'): string {
  return name.replace(/^\$crate:/, '::') + (args ? separator + printArgs(printer, args) : '');
}

export function printConstArg(printer: Printer, value: ConstArg): string {
  if (value.kind === 'param') return nameOf(printer, value.def);
  return value.kind === 'anon' ? printAnonConst(printer, value.def) : value.kind === 'infer' ? '_' : '{error}';
}

export function printAnonConst(printer: Printer, def: DefId): string {
  const node = printer.nodes.get(def);
  return node?.kind === 'anonConst' ? printExpr(printer, node.body.value) : '_';
}

export function printBounds(printer: Printer, bounds: readonly Bound[]): string {
  return bounds.map((bound) => printBound(printer, bound)).join(' + ');
}

export function printParams(printer: Printer, params: readonly GenericParam[]): string {
  return params.length === 0 ? '' : `<${params.map((param) => printParam(printer, param)).join(', ')}>`;
}

export function printWhereClause(printer: Printer, { predicates }: Generics): string {
  return predicates.length === 0
    ? ''
    : ` where ${predicates.map((predicate) => printPredicate(printer, predicate)).join(', ')}`;
}

export function printOutput(printer: Printer, output: Type | null): string {
  return output ? ` -> ${printType(printer, output)}` : '';
}

export function printAbi(abi: string): string {
  return abi === 'Rust' ? '' : `extern "${abi}" `;
}

function printBound(printer: Printer, bound: Bound): string {
  switch (bound.kind) {
    case 'trait':
      return `${printBinder(printer, bound.binder)}${bound.isMaybe ? '?' : ''}${printPath(printer, bound.path, '')}`;
    case 'outlives':
      return printLifetime(printer, bound.lifetime);
    case 'not':
      return `!${printBound(printer, bound.operand)}`;
    case 'any':
    case 'all':
      return `(${bound.operands.map((operand) => printBound(printer, operand)).join(bound.kind === 'any' ? ' || ' : ' + ')})`;
    default:
      return unreachable(bound);
  }
}

function printBinder(printer: Printer, params: readonly GenericParam[]): string {
  return params.length === 0 ? '' : `for${printParams(printer, params)} `;
}

function printParam(printer: Printer, param: GenericParam): string {
  if (param.kind === 'lifetime') return nameOf(printer, param.def);
  if (param.kind === 'type') return param.name + (param.default ? ` = ${printType(printer, param.default)}` : '');
  return `const ${param.name}: ${printType(printer, param.type)}${param.default ? ` = ${printConstArg(printer, param.default)}` : ''}`;
}

function printPredicate(printer: Printer, predicate: WherePredicate): string {
  if (predicate.kind === 'bound')
    return `${printBinder(printer, predicate.binder)}${printType(printer, predicate.type)}: ${printBounds(printer, predicate.bounds)}`;
  return `${printLifetime(printer, predicate.lifetime)}: ${predicate.bounds.map((bound) => printLifetime(printer, bound)).join(' + ')}`;
}

function printArgs(printer: Printer, { args, constraints }: GenericArgs): string {
  const printArg = (arg: GenericArg) =>
    arg.kind === 'type'
      ? printType(printer, arg.type)
      : arg.kind === 'const'
        ? printConstArg(printer, arg.value)
        : printLifetime(printer, arg.lifetime);
  const parts = args.map(printArg);
  for (const constraint of constraints) {
    const name = constraint.name.name + (constraint.args ? printArgs(printer, constraint.args) : '');
    parts.push(
      constraint.kind === 'equality'
        ? `${name} = ${printType(printer, constraint.type)}`
        : `${name}: ${printBounds(printer, constraint.bounds)}`,
    );
  }
  return `<${parts.join(', ')}>`;
}

function printLifetime(printer: Printer, { res }: Lifetime): string {
  return res.kind === 'param' ? nameOf(printer, res.def) : res.kind === 'static' ? "'static" : "'_";
}

function nameOf({ definitions, elidedNames }: Printer, def: DefId): string {
  const name = definitions.get(def)?.name ?? '_';
  if (name === "'_" && !elidedNames.has(def)) elidedNames.set(def, `'_${elidedNames.size + 1}`);
  return elidedNames.get(def) ?? name;
}
