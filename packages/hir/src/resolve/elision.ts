/** The rules that say which input's lifetime a function's result has. */
import type { Span } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Lowering } from '../lower/context.js';
import type { Bound, LifetimeRes, Type } from '../schema/types.js';
import { visitBounds, visitType, walkPath, walkType, type Visitor } from '../visit.js';
import { sameLifetime, type Elision } from './lifetimes.js';

/** What an elided lifetime in the result of a function with these parameters means. */
export function outputElision(cx: Lowering, inputs: readonly Type[], hasSelf: boolean): Elision {
  if (inputs.length === 0) return { kind: 'undetermined', missing: [] };
  const first = inputs[0];
  if (hasSelf && first.kind === 'ref' && headOf(first.pointee) === 'Self')
    return { kind: 'same', res: first.lifetime.res };
  const ofSelf = hasSelf ? selfLifetimes(cx, inputs[0]) : [];
  const candidates = ofSelf.length > 0 ? ofSelf : inputs.slice(hasSelf ? 1 : 0).flatMap(borrowedLifetimes);
  return candidates.length === 1 ? { kind: 'same', res: candidates[0] } : { kind: 'undetermined', missing: [] };
}

export function reportUndetermined(cx: Lowering, missing: readonly Span[], inputs: readonly Type[]): void {
  if (missing.length === 0) return;
  const error = cx.diagnostics
    .error('E0106', missing[0], `missing lifetime specifier${missing.length > 1 ? 's' : ''}`)
    .primary('expected named lifetime parameter');
  for (const span of missing.slice(1)) error.alsoPrimary(span, 'expected named lifetime parameter');
  const lenders = inputs.filter((input) => borrowedLifetimes(input).length > 0);
  for (const lender of lenders) error.label(lender.span, '');
  if (lenders.length === 0)
    error
      .help("this function's return type contains a borrowed value, but there is no value for it to be borrowed from")
      .help("return an owned value, or use `'static` if it borrows from a constant");
  else
    error
      .help(
        "this function's return type contains a borrowed value, but the signature does not say which input it is borrowed from",
      )
      .help(
        "declare a lifetime parameter, as in `<'a>`, and write it on the result and on the inputs that it borrows from",
      );
}

/** The lifetime parameters that `bounds` mention and do not themselves declare. */
export function freeLifetimes(bounds: readonly Bound[]): Set<DefId> {
  const found = new Set<DefId>();
  const declared: DefId[] = [];
  visitBounds(
    {
      lifetime: ({ res }) => res.kind === 'param' && found.add(res.def),
      genericParam: (param) => declared.push(param.def),
    },
    bounds,
  );
  for (const def of declared) found.delete(def);
  return found;
}

/** The distinct lifetimes of a parameter's type, outside the function types in it, which have their own. */
function borrowedLifetimes(type: Type): LifetimeRes[] {
  const found: LifetimeRes[] = [];
  const declared = new Set<DefId>();
  const visitor: Visitor = {
    lifetime: ({ res }) => {
      if (!(res.kind === 'param' && declared.has(res.def)) && !found.some((other) => sameLifetime(other, res)))
        found.push(res);
    },
    genericParam: (param) => declared.add(param.def),
    type: (inner) => {
      if (inner.kind === 'dyn' && inner.lifetime.syntax === 'hidden') visitBounds(visitor, inner.traits);
      else if (inner.kind !== 'fnPointer') walkType(visitor, inner);
    },
    path: (path) => {
      if (!path.segments.at(-1)?.args?.parenthesized) walkPath(visitor, path);
    },
  };
  visitType(visitor, type);
  return found;
}

/** The lifetimes of the references that lead to `Self` in the type of `self`. */
function selfLifetimes(cx: Lowering, selfType: Type): LifetimeRes[] {
  const found: LifetimeRes[] = [];
  const visitor: Visitor = {
    type: (type) => {
      const isNew = type.kind === 'ref' && !found.some((other) => sameLifetime(other, type.lifetime.res));
      if (isNew && mentionsSelf(cx, type.pointee)) found.push(type.lifetime.res);
      walkType(visitor, type);
    },
  };
  visitType(visitor, selfType);
  return found;
}

function mentionsSelf(cx: Lowering, type: Type): boolean {
  const own = cx.container?.selfType && headOf(cx.container.selfType);
  let mentions = false;
  const visitor: Visitor = {
    type: (inner) => {
      const head = headOf(inner);
      mentions ||= head !== null && (head === 'Self' || head === own);
      walkType(visitor, inner);
    },
  };
  visitType(visitor, type);
  return mentions;
}

/** Identifies a type that is written as `Self`, a struct, an enum, a union or a primitive. */
function headOf(type: Type): string | null {
  if (type.kind !== 'path' || type.path.kind !== 'resolved') return null;
  const { res } = type.path.path;
  if (res.kind === 'selfAlias' || res.kind === 'selfParam') return 'Self';
  if (res.kind === 'primitive') return res.name;
  return res.kind === 'def' && ['struct', 'enum', 'union'].includes(res.defKind) ? res.def : null;
}
