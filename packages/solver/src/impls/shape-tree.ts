/** A discrimination tree: finds, among many lists of types, those whose shape can unify with a given list. */
import type { GenericArg } from '@whittle/ty/internal';

/** A list of types in prefix order: each constructor's symbol and number of parts, with `WILDCARD` for any type. */
export type Shape = readonly (string | number)[];

export const WILDCARD = '_';

/** What an argument that is looked up stands for. In a `header`, parameters and aliases may be any type. */
export type Lookup = 'goal' | 'header';

interface Node<T> {
  readonly arity: number;
  wildcard: Node<T> | null;
  edges: Map<string, Node<T>> | null;
  values: T[] | null;
}

export class ShapeTree<T> {
  private readonly root = newNode<T>(0);

  insert(shape: Shape, value: T): void {
    let node = this.root;
    for (let i = 0; i < shape.length; i += 2) {
      const symbol = shape[i] as string;
      if (symbol === WILDCARD) {
        node = node.wildcard ??= newNode(0);
        continue;
      }
      let next = (node.edges ??= new Map<string, Node<T>>()).get(symbol);
      if (!next) node.edges.set(symbol, (next = newNode(shape[i + 1] as number)));
      node = next;
    }
    if (node.values) node.values.push(value);
    else node.values = [value];
  }

  /** `args` must be resolved. */
  find(args: readonly GenericArg[], lookup: Lookup): T[] {
    const pending: GenericArg[] = [];
    const found: T[] = [];
    pushReversed(pending, args);
    visit(this.root, 0, pending, lookup, found);
    return found;
  }

  /** Whether some list starts with this symbol. */
  hasHead(symbol: string): boolean {
    return symbol === WILDCARD ? this.root.wildcard !== null : (this.root.edges?.has(symbol) ?? false);
  }
}

export function shapeOf(args: readonly GenericArg[]): Shape {
  const shape: (string | number)[] = [];
  const pending: GenericArg[] = [];
  pushReversed(pending, args);
  for (let arg = pending.pop(); arg; arg = pending.pop()) {
    const before = pending.length;
    pushParts(pending, arg);
    shape.push(symbolOf(arg), pending.length - before);
  }
  return shape;
}

/** The outermost constructor, or `WILDCARD` for what has none. */
export function symbolOf(arg: GenericArg): string {
  switch (arg.kind) {
    case 'adt':
    case 'foreign':
    case 'fnDef':
    case 'closure':
      return arg.def;
    case 'int':
    case 'float':
      return arg.name;
    case 'ref':
      return arg.mutable ? '&mut' : '&';
    case 'rawPtr':
      return arg.mutable ? '*mut' : '*const';
    case 'tuple':
      return `(${arg.elements.length})`;
    case 'dynamic':
      return `dyn ${arg.bounds.principal?.value.def ?? ''}`;
    case 'value':
      return `=${arg.value}`;
    case 'bool':
    case 'char':
    case 'str':
    case 'never':
    case 'array':
    case 'slice':
    case 'fnPtr':
      return arg.kind;
    default:
      return WILDCARD;
  }
}

/** Whether an argument with no symbol may still turn out to have one. */
export function isFlexible(arg: GenericArg, lookup: Lookup): boolean {
  if (arg.kind === 'infer' || arg.kind === 'error' || arg.kind === 'unevaluated') return true;
  if (arg.kind === 'alias') return lookup === 'header' || arg.outerBinder > 0;
  return lookup === 'header' && arg.kind === 'param';
}

/** The symbols that an integer or float variable can take; null for anything else. */
export function numericSymbols(arg: GenericArg): readonly string[] | null {
  if (arg.sort !== 'type' || arg.kind !== 'infer' || arg.inferKind === 'general') return null;
  return arg.inferKind === 'int' ? INTEGERS : FLOATS;
}

const INTEGERS = ['i8', 'i16', 'i32', 'i64', 'i128', 'isize', 'u8', 'u16', 'u32', 'u64', 'u128', 'usize'];
const FLOATS = ['f32', 'f64'];

function newNode<T>(arity: number): Node<T> {
  return { arity, wildcard: null, edges: null, values: null };
}

/** Passes over `skip` whole types in the tree, then matches the stack `pending`, which is left as it was found. */
function visit<T>(node: Node<T>, skip: number, pending: GenericArg[], lookup: Lookup, found: T[]): void {
  if (skip > 0) {
    if (node.wildcard) visit(node.wildcard, skip - 1, pending, lookup, found);
    if (node.edges) for (const next of node.edges.values()) visit(next, skip - 1 + next.arity, pending, lookup, found);
    return;
  }
  const arg = pending.pop();
  if (!arg) {
    if (node.values) for (const value of node.values) found.push(value);
    return;
  }
  const numeric = numericSymbols(arg);
  if (!numeric && isFlexible(arg, lookup)) {
    visit(node, 1, pending, lookup, found);
  } else {
    if (node.wildcard) visit(node.wildcard, 0, pending, lookup, found);
    if (node.edges && numeric) {
      for (const symbol of numeric) follow(node.edges.get(symbol), arg, pending, lookup, found);
    } else if (node.edges) {
      follow(node.edges.get(symbolOf(arg)), arg, pending, lookup, found);
    }
  }
  pending.push(arg);
}

function follow<T>(
  next: Node<T> | undefined,
  arg: GenericArg,
  pending: GenericArg[],
  lookup: Lookup,
  found: T[],
): void {
  if (!next) return;
  const before = pending.length;
  pushParts(pending, arg);
  visit(next, 0, pending, lookup, found);
  while (pending.length > before) pending.pop();
}

function pushParts(pending: GenericArg[], arg: GenericArg): void {
  if (arg.kind === 'adt') pushReversed(pending, arg.args);
  else if (arg.kind === 'ref' || arg.kind === 'rawPtr') pending.push(arg.pointee);
  else if (arg.kind === 'tuple') pushReversed(pending, arg.elements);
  else if (arg.kind === 'slice') pending.push(arg.element);
  else if (arg.kind === 'array') pending.push(arg.length, arg.element);
}

function pushReversed(pending: GenericArg[], args: readonly GenericArg[]): void {
  for (let i = args.length - 1; i >= 0; i--) if (args[i].sort !== 'region') pending.push(args[i]);
}
