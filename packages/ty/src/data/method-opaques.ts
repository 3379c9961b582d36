/** The ids and names of the associated types that stand for `impl Trait` in a trait's methods. They have no HIR. */
import type { DefId } from '@whittle/wire/internal';

/** The id of the associated type that stands for the `index`th `impl Trait` of a trait's method, in the trait or an impl. */
export function methodOpaqueAssocId(method: DefId, index: number): DefId {
  return `${method}${METHOD_OPAQUE_SEGMENT}${index}}` as DefId;
}

/** The inverse of `methodOpaqueAssocId`; null for any other definition. */
export function methodOpaqueAssocParts(def: DefId): { readonly method: DefId; readonly index: number } | null {
  const at = def[def.length - 1] === '}' ? def.lastIndexOf(METHOD_OPAQUE_SEGMENT) : -1;
  if (at < 0) return null;
  return { method: def.slice(0, at) as DefId, index: Number(def.slice(at + METHOD_OPAQUE_SEGMENT.length, -1)) };
}

/** The same in a trait and in its impls, so that they are matched by name like any other items. */
export function methodOpaqueName(methodName: string, index: number): string {
  return `${methodName}::{opaque#${index}}`;
}

const METHOD_OPAQUE_SEGMENT = '::{returned#';
