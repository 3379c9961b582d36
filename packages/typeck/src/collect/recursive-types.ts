/** Finds the types that contain themselves without indirection, and so have no finite size. */
import { quotedListOf } from '@whittle/diagnostics/internal';
import { visitType, walkType } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { allFields, defineQuery, defineState, DefSet, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { expectNode, fieldsOfItem, hirField, localAdts } from './hir-index.js';
import { createLowering, lowerTy } from './lower/index.js';
import { resOfType } from './lower/paths.js';

/** A field on a cycle has the error type, so no later stage ever meets a type without a size. */
export function localFieldType(tcx: TyCtxt, field: DefId): Ty {
  return cyclicFields(tcx).has(field) ? tcx.types.error : writtenFieldType(tcx, field);
}

const writtenFieldType = defineQuery('typeOf', (tcx, field: DefId) =>
  tcx.isLocal(field) ? lowerTy(createLowering(tcx, field), hirField(tcx, field).type) : tcx.typeOf(field),
);

const cyclicFields = defineState((tcx): ReadonlySet<DefId> => {
  const cyclic = new Set<DefId>();
  const infinite = new Set<DefId>();
  const finished = new DefSet(tcx);
  const path: Step[] = [];
  const placeOnPath = new Map<DefId, number>();
  const visit = (def: DefId): void => {
    const start = placeOnPath.get(def);
    if (start !== undefined) {
      const cycle = path.slice(start);
      if (!cycle.some((step) => infinite.has(step.def))) reportInfiniteSize(tcx, cycle);
      for (const step of cycle) infinite.add(step.def);
      for (const step of cycle) cyclic.add(step.field.def);
    }
    // A type that holds an infinite one is no further mistake.
    if (infinite.has(def) && path.length > 0) infinite.add(path[path.length - 1].def);
    if (start !== undefined || finished.has(def) || !tcx.isLocal(def)) return;
    placeOnPath.set(def, path.length);
    for (const field of fieldsOfItem(expectNode(tcx, def, 'struct', 'union', 'enum'))) {
      path.push({ def, field });
      forEachInlinePart(tcx, writtenFieldType(tcx, field.def), (part) => void (part.kind === 'adt' && visit(part.def)));
      path.pop();
    }
    placeOnPath.delete(def);
    finished.add(def);
  };
  for (const node of localAdts(tcx)) if (node.kind === 'enum' || node.data.fields.length > 0) visit(node.def);
  return cyclic;
});

interface Step {
  readonly def: DefId;
  readonly field: hir.FieldDef;
}

/** Visits the ADTs and parameters that are stored inside a value of `ty` itself. */
function forEachInlinePart(tcx: TyCtxt, ty: Ty, visit: (part: Ty) => void): void {
  if (ty.kind === 'tuple') for (const element of ty.elements) forEachInlinePart(tcx, element, visit);
  if (ty.kind === 'array') forEachInlinePart(tcx, ty.element, visit);
  if (ty.kind === 'param' || ty.kind === 'adt') visit(ty);
  if (ty.kind !== 'adt' || !ty.args.some((arg) => arg.sort === 'type' && mayHoldInline(arg))) return;
  for (const index of inlineParams(tcx, ty.def)) forEachInlinePart(tcx, ty.args[index] as Ty, visit);
}

function mayHoldInline({ kind }: Ty): boolean {
  return kind === 'adt' || kind === 'param' || kind === 'tuple' || kind === 'array';
}

/** The parameters that an ADT stores by value: `T` for `Option<T>`, none for `Box<T>`. */
const inlineParams = defineQuery(
  'inlineParams',
  (tcx, def: DefId): ReadonlySet<number> => {
    const found = new Set<number>();
    for (const field of allFields(tcx.adtDef(def))) {
      forEachInlinePart(
        tcx,
        writtenFieldType(tcx, field.def),
        (part) => void (part.kind === 'param' && found.add(part.index)),
      );
    }
    return found;
  },
  { isSilent: true, recover: () => new Set<number>() },
);

function reportInfiniteSize(tcx: TyCtxt, cycle: readonly Step[]): void {
  const [first, ...rest] = cycle.map((step) => tcx.def(step.def)).sort((a, b) => a.span.lo - b.span.lo);
  const names = quotedListOf([first, ...rest].map((definition) => definition.name));
  const message =
    rest.length === 0 ? `recursive type ${names} has infinite size` : `recursive types ${names} have infinite size`;
  const error = tcx.diagnostics.error('E0072', first.span, message);
  for (const definition of rest) error.alsoPrimary(definition.span);
  for (const step of cycle) error.label(step.field.type.span, 'recursive without indirection');

  const { span } =
    innermostMention(cycle[cycle.length - 1].field.type, cycle[0].def) ?? cycle[cycle.length - 1].field.type;
  error.suggest(
    'insert some indirection (e.g., a `Box`, `Rc`, or `&`) to break the cycle',
    span,
    `Box<${tcx.diagnostics.sourceMap.snippet(span)}>`,
  );
}

/** The `List` of `Option<List>`. */
function innermostMention(written: hir.Type, adt: DefId): hir.Type | null {
  let found: hir.Type | null = null;
  const visitor: hir.Visitor = {
    type(type) {
      const res = resOfType(type);
      if ((res?.kind === 'def' || res?.kind === 'selfAlias') && res.def === adt) found ??= type;
      else walkType(visitor, type);
    },
  };
  visitType(visitor, written);
  return found;
}
