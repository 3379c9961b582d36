/** What a generated program means, by brute force over ground types. It shares no code with the compiler. */
import {
  ATOMS,
  PARAMS,
  printType,
  type Bound,
  type ImplSpec,
  type Marker,
  type ProgramSpec,
  type Type,
} from './programs.js';

/** Every type with at most two levels of constructors. */
const GROUND_TYPES: readonly Type[] = grow(grow(Object.keys(ATOMS).map((name) => ({ name, args: [] }))));

function applies(program: ProgramSpec, impl: ImplSpec, type: Type): boolean {
  const found = new Map<string, Type>();
  if (!matches(impl.self, type, found)) return false;
  return PARAMS.every((name, i) => {
    const [argument, bound] = [found.get(name), impl.bounds[i]];
    return !argument || !bound || meets(program, argument, bound);
  });
}

/** For each impl, the ground types that it applies to. */
export function coverage(program: ProgramSpec): ReadonlySet<Type>[] {
  return program.impls.map((impl) => new Set(GROUND_TYPES.filter((type) => applies(program, impl, type))));
}

export function isSubset(a: ReadonlySet<Type>, b: ReadonlySet<Type>): boolean {
  return [...a].every((type) => b.has(type));
}

/** The impls that may run for `type`: of the highest priority that applies, those within all the others. */
export function mostSpecific(program: ProgramSpec, covered: readonly ReadonlySet<Type>[], type: Type): number[] {
  const rankOf = (id: number) => program.impls[id].priority ?? 1;
  const applicable = covered.flatMap((types, id) => (types.has(type) ? [id] : []));
  const highest = applicable.filter((id) => applicable.every((other) => rankOf(other) <= rankOf(id)));
  return highest.filter((id) => highest.every((other) => isSubset(covered[id], covered[other])));
}

/** A few types that some impl applies to, spread over the impls. */
export function sampleTypes(covered: readonly ReadonlySet<Type>[], perImpl: number): Type[] {
  const spread = (types: readonly Type[]) => types.filter((_, i) => i % Math.ceil(types.length / perImpl) === 0);
  return [...new Set(covered.flatMap((types) => spread([...types])))];
}

function grow(smaller: readonly Type[]): Type[] {
  const atoms = smaller.filter(({ args }) => args.length === 0);
  const pairs = smaller.flatMap((first) => smaller.map((second) => ({ name: 'Pair', args: [first, second] })));
  return [...atoms, ...smaller.map((inner) => ({ name: 'Wrap', args: [inner] })), ...pairs];
}

function matches(pattern: Type, type: Type, found: Map<string, Type>): boolean {
  if (!PARAMS.includes(pattern.name)) {
    return pattern.name === type.name && pattern.args.every((part, i) => matches(part, type.args[i], found));
  }
  const earlier = found.get(pattern.name);
  found.set(pattern.name, type);
  return !earlier || printType(earlier) === printType(type);
}

function meets(program: ProgramSpec, type: Type, bound: Bound): boolean {
  if (bound.kind === 'marker') return hasMarker(program, type, bound.marker);
  if (bound.kind === 'not') return !meets(program, type, bound.operand);
  const [left, right] = [meets(program, type, bound.left), meets(program, type, bound.right)];
  return bound.kind === 'and' ? left && right : left || right;
}

function hasMarker(program: ProgramSpec, type: Type, marker: Marker): boolean {
  if (type.name === 'Wrap') return program.wrapped.includes(marker) && hasMarker(program, type.args[0], marker);
  return type.name !== 'Pair' && ATOMS[type.name].includes(marker);
}
