/** Finds the definitions that the crate's entry point and public interface can reach. */
import { hasAttribute, subpatternsOf, visitExpr, visitPattern, visitType } from '@whittle/hir/internal';
import { walkBody, walkExpr, walkNode, walkPath, walkPattern, walkType } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { adtOf, type DefSet, variantOf, walk, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { type DefId } from '@whittle/wire/internal';
import { positionOf } from '../pattern/tuple.js';
import { adjustedType, type TypeckResults } from '../results.js';
import { typeckOf } from '../typeck.js';
import { exportedDefinitions } from './exports.js';

/** What is live without being used: exports, the entry point, and what attributes keep. */
export function findRoots(tcx: TyCtxt): DefSet {
  const { entry, definitions, options } = tcx.crate;
  const roots = exportedDefinitions(tcx);
  if (entry && tcx.isLocal(entry)) roots.add(entry);
  for (const definition of definitions) {
    const { id, kind, name } = definition;
    // In a test build the entry point is the harness, and the program's own `main` is not thereby unused.
    const isMain = options.test && (kind === 'fn' || kind === 'assocFn') && name === 'main';
    if ((isMain || isKept(tcx, definition)) && tcx.hirNode(id)) roots.add(id);
  }
  return roots;
}

/** Adds what `live` reaches. A field is live where it is read, a variant where it is built, and anything else where it is named. */
export function addReachable(tcx: TyCtxt, live: DefSet): void {
  const marker = new Marker(tcx, live);
  for (const { def, kind } of tcx.crate.nodes) if (kind === 'impl' && tcx.implHeader(def)) marker.awaitImpl(def);
  marker.run();
}

function isKept(tcx: TyCtxt, definition: hir.Definition): boolean {
  const { kind, name, nameSpan, attributes } = definition;
  if (hasAttribute(definition, 'no_mangle') || hasAttribute(definition, 'used') || attributes.lang !== null)
    return true;
  if (kind === 'mod' || name === '') return false;
  return name === '_' || tcx.diagnostics.lintLevels.levelAt('dead_code', nameSpan) === 'allow';
}

const NONE: readonly never[] = [];

class Marker {
  /** For each definition that is not yet live, the impls and their items that wait for it. */
  private readonly waiting = new Map<DefId, DefId[]>();
  private readonly names = this.nameVisitor();
  private readonly items: hir.Visitor;
  private readonly bodies = this.bodyVisitor();
  /** For the body that is being visited. */
  private results!: TypeckResults;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly live: DefSet,
  ) {
    this.items = { ...this.names, body() {} };
  }

  mark(def: DefId | undefined): void {
    if (def && this.tcx.isLocal(def)) this.live.add(def);
  }

  /** The items of a trait impl are live once its type and the trait's items are. */
  awaitImpl(impl: DefId): void {
    const { tcx } = this;
    const selfTy = tcx.typeOf(impl);
    const trait = tcx.implHeader(impl)?.traitRef.def ?? null;
    // A derived `Clone` or `Debug` reads every field without that being a use of it.
    const isTrivial =
      trait && hasAttribute(tcx.def(impl), 'automatically_derived') && ['Clone', 'Debug'].includes(tcx.def(trait).name);
    if (isTrivial) return;
    if (this.waitsFor(selfTy.kind === 'adt' ? selfTy.def : null, impl) || this.waitsFor(trait, impl)) return;
    this.mark(impl);
    for (const { def, kind, traitItem } of tcx.assocItems(impl)) {
      if (kind === 'type' || !this.waitsFor(traitItem, def)) this.mark(def);
    }
  }

  run(): void {
    for (const def of this.live.members) {
      this.visit(def);
      for (const waiter of this.waiting.get(def) ?? NONE) {
        if (this.tcx.def(waiter).kind === 'impl') this.awaitImpl(waiter);
        else this.mark(waiter);
      }
    }
  }

  /** Whether `def` is not yet live. If so, `waiter` is looked at again once it is. */
  private waitsFor(def: DefId | null, waiter: DefId): boolean {
    if (!def || !this.tcx.isLocal(def) || this.live.has(def)) return false;
    const waiters = this.waiting.get(def);
    if (waiters) waiters.push(waiter);
    else this.waiting.set(def, [waiter]);
    return true;
  }

  private visit(def: DefId): void {
    const { tcx } = this;
    const { kind, parent, members } = tcx.def(def);
    for (const member of members) this.mark(member);
    if (
      parent &&
      (kind === 'ctor' || kind === 'variant' || kind === 'assocFn' || kind === 'assocConst' || kind === 'assocType')
    )
      this.mark(parent);
    const node = tcx.hirNode(def);
    if (!node) return;
    if (node.kind === 'enum') for (const { discriminant } of node.variants) this.mark(discriminant ?? undefined);
    if (node.kind === 'trait') for (const item of tcx.assocItems(def)) if (item.kind === 'type') this.mark(item.def);
    walkNode(this.items, node);
    if (!('body' in node) || !node.body) return;
    this.results = typeckOf(tcx, def);
    walkBody(this.bodies, node.body);
  }

  private nameVisitor(): hir.Visitor {
    const visitor: hir.Visitor = {
      path: (path) => {
        this.markNamed(path.res);
        for (const { res } of path.segments) this.markNamed(res);
        walkPath(visitor, path);
      },
      constArg: (arg) => this.mark(arg.kind === 'anon' ? arg.def : undefined),
      type: (type) => (type.kind === 'opaque' ? this.mark(type.def) : walkType(visitor, type)),
    };
    return visitor;
  }

  private bodyVisitor(): hir.Visitor {
    const { path, constArg, type } = this.names;
    const visitor: hir.Visitor = {
      path,
      constArg,
      type,
      expr: (expr) => {
        const { results } = this;
        this.mark(results.typeDependentDefs[expr.id]);
        if (expr.kind === 'field')
          this.markField(adjustedType(results, expr.base.id), results.fieldIndices[expr.id]?.[0] ?? 0);
        if (expr.kind === 'offsetOf')
          walk(results.nodeArgs[expr.id], (arg) => void (arg.kind === 'adt' && this.markAllParts(arg.def)));
        if (expr.kind !== 'assign') return walkExpr(visitor, expr);
        // Writing a field is not reading it.
        let { target } = expr;
        while (target.kind === 'field' && !results.adjustments[target.base.id]) target = target.base;
        visitExpr(visitor, target.kind === 'field' ? target.base : target);
        visitExpr(visitor, expr.value);
      },
      pattern: (pattern) => {
        if (pattern.kind === 'path' || pattern.kind === 'struct' || pattern.kind === 'tupleStruct')
          this.markMatched(this.results, pattern);
        for (const inner of subpatternsOf(pattern)) visitPattern(visitor, inner);
      },
    };
    return visitor;
  }

  private markMatched(
    results: TypeckResults,
    pattern: hir.PathPattern | hir.StructPattern | hir.TupleStructPattern,
  ): void {
    const { tcx } = this;
    const { path } = pattern;
    const res = path.kind === 'resolved' ? path.path.res : null;
    const def = results.typeDependentDefs[pattern.id] ?? (res?.kind === 'def' ? res.def : null);
    if (path.kind === 'typeRelative') visitType(this.names, path.selfType);
    if (path.kind === 'resolved') walkPath(this.names, path.path);
    if (!def || (pattern.kind === 'path' && tcx.def(def).kind !== 'ctor')) {
      this.mark(def ?? undefined);
      return walkPattern(this.names, pattern);
    }
    this.mark(adtOf(tcx, def).def);
    if (path.kind === 'resolved')
      for (const { res } of path.path.segments)
        if (res.kind === 'def' && res.defKind === 'typeAlias') this.mark(res.def);
    const { fields } = variantOf(tcx, def);
    subpatternsOf(pattern).forEach((inner, at) => {
      const index =
        pattern.kind === 'tupleStruct'
          ? positionOf(pattern, at, fields.length)
          : (results.fieldIndices[pattern.id]?.[at] ?? 0);
      if (inner.kind !== 'wild') this.mark(fields[index].def);
    });
  }

  private markNamed(res: hir.Res): void {
    if (res.kind === 'def' && res.defKind !== 'mod') this.mark(res.def);
  }

  private markField(ty: Ty, index: number): void {
    if (ty.kind === 'adt') this.mark(this.tcx.adtDef(ty.def).variants[0].fields[index].def);
  }

  private markAllParts(adt: DefId): void {
    for (const { fields } of this.tcx.adtDef(adt).variants) for (const { def } of fields) this.mark(def);
  }
}
