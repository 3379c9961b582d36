/** Random families of impls over a small universe of types and traits, and their Rust text. */
import fc from 'fast-check';

/** `Middle` has `Base` as a supertrait, and `Side` is independent of both. */
export const MARKERS = ['Base', 'Middle', 'Side'] as const;
export type Marker = (typeof MARKERS)[number];

/** One type for each set of markers that a type can have. */
export const ATOMS: Readonly<Record<string, readonly Marker[]>> = {
  N: [],
  B: ['Base'],
  M: ['Base', 'Middle'],
  S: ['Side'],
  BS: ['Base', 'Side'],
  MS: ['Base', 'Middle', 'Side'],
};

/** An atom, a parameter `T` or `U`, `Wrap<_>` or `Pair<_, _>`. */
export interface Type {
  readonly name: string;
  readonly args: readonly Type[];
}

export type Bound =
  | { readonly kind: 'marker'; readonly marker: Marker }
  | { readonly kind: 'not'; readonly operand: Bound }
  | { readonly kind: 'and' | 'or'; readonly left: Bound; readonly right: Bound };

export interface ImplSpec {
  readonly self: Type;
  /** For `T` and `U`; one that `self` does not use is left out of the text. */
  readonly bounds: readonly (Bound | null)[];
  readonly priority: number | null;
  /** Whether it defines `inherited` too, rather than only `id`. */
  readonly definesAll: boolean;
}

export interface ProgramSpec {
  /** An impl's id is its place here. */
  readonly impls: readonly ImplSpec[];
  /** The markers that `Wrap<T>` has whenever `T` does. */
  readonly wrapped: readonly Marker[];
}

export type Feature = 'specialization' | 'intersections' | 'priorities' | 'booleans' | 'families';

export const PARAMS = ['T', 'U'];

export function programs(features: readonly Feature[]): fc.Arbitrary<ProgramSpec> {
  const marker = fc.constantFrom(...MARKERS).map((name): Bound => ({ kind: 'marker', marker: name }));
  const join = (kind: 'and' | 'or', operand: fc.Arbitrary<Bound>) =>
    fc.tuple(operand, operand).map(([left, right]): Bound => ({ kind, left, right }));
  const literal = fc.oneof(
    marker,
    marker.map((operand): Bound => ({ kind: 'not', operand })),
  );
  const bound = features.includes('booleans')
    ? fc.oneof(literal, literal, join('and', literal), join('or', literal))
    : fc.oneof(marker, marker, join('and', marker));
  const header = types([...PARAMS, ...PARAMS, 'T', 'N', 'M', 'BS'], 2);
  const impl = (self: fc.Arbitrary<Type>): fc.Arbitrary<ImplSpec> =>
    fc.record({
      self,
      bounds: fc.array(fc.option(bound, { freq: 2 }), { minLength: 2, maxLength: 2 }),
      priority: features.includes('priorities') ? fc.integer({ min: 0, max: 3 }) : fc.constant(null),
      definesAll: fc.boolean(),
    });
  // Impls drawn one by one seldom overlap, so some are for every type.
  const blanket = impl(fc.constant({ name: 'T', args: [] }));
  const loose = fc.array(fc.oneof(impl(header), impl(header), blanket), { minLength: 2, maxLength: 5 });
  const meeting = fc.tuple(blanket, blanket, impl(header)).map(([a, b, other]) => [a, b, intersection(a, b), other]);
  const wrapped = fc.constantFrom<Marker[]>([], ['Base'], ['Side'], ['Base', 'Middle'], [...MARKERS]);
  return fc.record({ impls: features.includes('intersections') ? meeting : loose, wrapped });
}

export function types(leaves: readonly string[], depth: number): fc.Arbitrary<Type> {
  const leaf = fc.constantFrom(...leaves).map((name): Type => ({ name, args: [] }));
  if (depth === 0) return leaf;
  const part = fc.oneof(leaf, leaf, types(leaves, depth - 1));
  return fc.oneof(
    leaf,
    part.map((inner): Type => ({ name: 'Wrap', args: [inner] })),
    fc.tuple(part, part).map((args): Type => ({ name: 'Pair', args })),
  );
}

export function printType({ name, args }: Type): string {
  return args.length === 0 ? name : `${name}<${args.map(printType).join(', ')}>`;
}

export function printGates(features: readonly Feature[]): string {
  const gates = {
    specialization: 'specialization',
    intersections: 'intersection_impls',
    priorities: 'impl_priority',
    booleans: 'boolean_bounds',
    families: 'fn_specialization',
  };
  return `#![feature(${features.map((feature) => gates[feature]).join(', ')})]`;
}

/** The types and marker traits, and the trait `Subject` that the impls are for. */
export function printUniverse({ wrapped }: ProgramSpec): string[] {
  return [
    'pub trait Base {} pub trait Middle: Base {} pub trait Side {}',
    'pub struct Wrap<T>(pub T); pub struct Pair<T, U>(pub T, pub U);',
    ...Object.entries(ATOMS).map(
      ([name, markers]) => `pub struct ${name};${markers.map((marker) => ` impl ${marker} for ${name} {}`).join('')}`,
    ),
    ...wrapped.map((marker) => `impl<T: ${marker}> ${marker} for Wrap<T> {}`),
    'pub trait Subject { fn id() -> u8; fn inherited() -> u8 { 99 } }',
  ];
}

/** One line. As a member of a family it is a function `subject` that takes a pointer to the type. */
export function printImpl(impl: ImplSpec, id: number, features: readonly Feature[]): string {
  const self = printType(impl.self);
  const params = PARAMS.flatMap((name, i) => {
    const bound = impl.bounds[i];
    return new RegExp(`\\b${name}\\b`).test(self) ? [bound ? `${name}: ${printBound(bound)}` : name] : [];
  });
  const generics = params.length > 0 ? `<${params.join(', ')}>` : '';
  const priority = impl.priority === null ? '' : `#[priority = ${impl.priority}] `;
  if (features.includes('families')) return `${priority}pub fn subject${generics}(_: *const ${self}) -> u8 { ${id} }`;
  const items = (impl.definesAll ? ['id', 'inherited'] : ['id']).map((name) => `default fn ${name}() -> u8 { ${id} }`);
  return `${priority}impl${generics} Subject for ${self} { ${items.join(' ')} }`;
}

function printBound(bound: Bound): string {
  if (bound.kind === 'marker') return bound.marker;
  if (bound.kind === 'not') return `!${printBound(bound.operand)}`;
  return `${printBound(bound.left)} ${bound.kind === 'and' ? '+' : '||'} ${printBound(bound.right)}`;
}

/** For two impls with the same header. */
function intersection(a: ImplSpec, b: ImplSpec): ImplSpec {
  const bounds = a.bounds.map((left, i): Bound | null => {
    const right = b.bounds[i];
    return left && right ? { kind: 'and', left, right } : (left ?? right);
  });
  return { ...a, bounds, definesAll: true };
}
