/** Finds the types that contain themselves without indirection, and so have no finite size. */
import { quotedListOf, type Span } from '@whittle/diagnostics/internal';
import { allFields, containsArg, defineQuery, walk, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { expectNode, fieldsOfItem, localAdts } from '../../collect/hir-index.js';

/** Says whether all local types are finite. */
export function checkRecursiveAdts(tcx: TyCtxt): boolean {
  const finished = new Set<DefId>();
  const path: Step[] = [];
  const onPath = new Map<DefId, number>();
  const infinite = new Set<DefId>();
  const visit = (def: DefId): void => {
    const start = onPath.get(def);
    if (start !== undefined) {
      const cycle = path.slice(start);
      if (!cycle.some((step) => infinite.has(step.def))) reportInfiniteSize(tcx, cycle);
      for (const step of cycle) infinite.add(step.def);
    }
    if (infinite.has(def)) for (const step of path.slice(-1)) infinite.add(step.def);
    if (start !== undefined || finished.has(def) || !tcx.isLocal(def)) return;
    onPath.set(def, path.length);
    for (const field of fieldsOfItem(expectNode(tcx, def, 'struct', 'union', 'enum'))) {
      path.push({ def, fieldSpan: field.type.span });
      forEachInlinePart(tcx, tcx.typeOf(field.def), (part) => void (part.kind === 'adt' && visit(part.def)));
      path.pop();
    }
    onPath.delete(def);
    finished.add(def);
  };
  for (const { def } of localAdts(tcx)) visit(def);
  return infinite.size === 0;
}

/** E0720 for an opaque type whose hidden type mentions it, however many others lie between. Says whether it is fine. */
export function checkRecursiveOpaque(tcx: TyCtxt, opaque: DefId): boolean {
  const reached = new Set<DefId>();
  const pending = [opaque];
  for (const def of pending) {
    walk(tcx.typeOf(def), (part) => {
      if (part.kind !== 'alias' || part.aliasKind !== 'opaque' || reached.has(part.def) || !tcx.isLocal(part.def))
        return;
      reached.add(part.def);
      if (containsArg(tcx.typeOf(part.def), (arg) => arg.kind === 'alias')) pending.push(part.def);
    });
  }
  if (!reached.has(opaque)) return true;
  tcx.diagnostics.error('E0720', tcx.def(opaque).span, 'cannot resolve opaque type').primary('recursive opaque type');
  return false;
}

interface Step {
  readonly def: DefId;
  readonly fieldSpan: Span;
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
      forEachInlinePart(tcx, tcx.typeOf(field.def), (part) => void (part.kind === 'param' && found.add(part.index)));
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
  for (const step of cycle) error.label(step.fieldSpan, 'recursive without indirection');
  error.help('insert some indirection (e.g., a `Box`, `Rc`, or `&`) to break the cycle');
}
