/**
 * The vocabulary that stage formats are written in: a thin layer over valibot whose inferred types are read-only and
 * cheap to check. A recursive node is an interface, because an interface may refer to itself through a schema:
 *
 *     const expr: Schema<Expr> = lazy(() => Expr);
 *     export const CallExpr = variant('call', { callee: expr, args: list(expr) });
 *     export interface CallExpr extends Infer<typeof CallExpr> {}
 *     export type Expr = CallExpr | LiteralExpr;
 *     export const Expr: Schema<Expr> = oneOf(CallExpr, LiteralExpr);
 */
import * as v from 'valibot';

export type Schema<T> = v.GenericSchema<unknown, T>;

export type Infer<S> = S extends { readonly '~types'?: { readonly output: infer T } | undefined } ? T : never;

type Fields = Readonly<Record<string, Schema<unknown>>>;

type RecordOf<F extends Fields> = { readonly [Name in keyof F]: Infer<F[Name]> };

export const text: Schema<string> = v.string();
export const flag: Schema<boolean> = v.boolean();
/** An integer that is not negative. */
export const natural: Schema<number> = v.pipe(v.number(), v.integer(), v.minValue(0));
export const byte: Schema<number> = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(0xff));
export const codePoint: Schema<number> = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(0x10ffff));

/** Gives a schema's values a branded type. */
export function branded<T extends string | number>(base: Schema<T extends string ? string : number>): Schema<T> {
  return base as unknown as Schema<T>;
}

export function choice<const T extends readonly string[]>(...words: T): Schema<T[number]> {
  return v.picklist(words);
}

export function list<T>(item: Schema<T>): Schema<readonly T[]> {
  return v.array(item);
}

/** Formats have no optional fields: an absent value is null, so that each node has one shape. */
export function maybe<T>(value: Schema<T>): Schema<T | null> {
  return v.nullable(value);
}

export function record<F extends Fields>(fields: F): Schema<RecordOf<F>> {
  return v.object(fields) as unknown as Schema<RecordOf<F>>;
}

/** One case of a union, told apart by its `kind`. */
export function variant<const K extends string, F extends Fields>(
  kind: K,
  fields: F,
): Schema<RecordOf<{ kind: Schema<K> } & F>> {
  return record({ kind: v.literal(kind) as Schema<K>, ...fields });
}

/** A union of `variant`s, or of other such unions. */
export function oneOf<const S extends readonly Schema<{ readonly kind: string }>[]>(
  ...cases: S
): Schema<Infer<S[number]>> {
  return v.variant('kind', cases as unknown as v.VariantOptions<'kind'>) as unknown as Schema<Infer<S[number]>>;
}

export function lazy<T>(get: () => Schema<T>): Schema<T> {
  return v.lazy(get);
}
