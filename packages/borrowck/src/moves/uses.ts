/** Checks that a place is initialized wherever it is used, and that only a mutable one is changed. */
import { InitializationAnalysis, prefixOf, placeTy, solveForward } from '@whittle/mir/internal';
import type { BitSet, MovePath, Place, Variable } from '@whittle/mir/internal';
import { destructorOf, isSized } from '@whittle/solver/internal';
import { printTy } from '@whittle/ty/internal';
import type { Access } from '../accesses.js';
import type { BodyContext } from '../context.js';
import { addFault } from '../report/fault.js';
import { IllegalMoves } from '../report/illegal-moves.js';
import { UninitializedUses } from '../report/uninitialized.js';
import { MutabilityChecker } from './mutability.js';

/** Adds the variables whose `mut` is needed to `mutated`. */
export function checkUses(cx: BodyContext, mutated: Set<Variable>): void {
  const { body, points, accesses } = cx;
  const uses = new UseChecker(cx);
  const mutability = new MutabilityChecker(cx, mutated);
  const states = solveForward(body.blocks, uses.analysis);
  let block = -1;
  for (const access of accesses.all) {
    if (points.blockOf(access.point) !== block) {
      block = points.blockOf(access.point);
      uses.state = states[block];
      mutability.enter(block);
    }
    // Cleanup blocks only repeat what the others do.
    if (body.blocks[block].isCleanup) continue;
    mutability.check(access);
    uses.check(access);
  }
}

class UseChecker {
  readonly analysis: InitializationAnalysis;
  /** The paths that may be uninitialized. */
  state: BitSet = 0;
  private readonly uninitialized: UninitializedUses;
  private readonly illegal: IllegalMoves;

  constructor(private readonly cx: BodyContext) {
    this.analysis = new InitializationAnalysis(cx.body, cx.paths, false, false);
    this.uninitialized = new UninitializedUses(cx);
    this.illegal = new IllegalMoves(cx);
  }

  check(access: Access): void {
    const { paths } = this.cx;
    const { place } = access;
    switch (access.kind) {
      case 'move':
        this.requireWhole(access, place);
        if (place.projection.length > 0) this.checkMovable(access);
        return paths.forEachMoved(place, (path) => this.set(path, true));
      case 'write':
        if (access.node.kind === 'call') this.requireSized(access);
        this.requireContainer(access);
        return this.set(paths.written(place), false);
      case 'storageDead':
        return this.set(paths.ofLocal(place.local), true);

      case 'length':
        return this.requirePath(access, paths.closest(place));
      case 'activate':
      case 'replace':
      case 'drop':
      case 'mention':
      case 'fake':
        return;
      default:
        return this.requireWhole(access, place);
    }
  }

  private checkMovable(access: Access): void {
    const obstacle = this.cx.paths.obstacleTo(access.place);
    if (obstacle) this.illegal.report(access, obstacle);
    this.requireSized(access);
  }

  private requireSized(access: Access): void {
    const { tcx, env, body } = this.cx;
    const ty = placeTy(tcx, body.locals, access.place);
    if (isSized(tcx, env, ty) || tcx.hasFeature('unsized_fn_params')) return;
    const message = `cannot move a value of type \`${printTy(tcx, ty)}\``;
    addFault(this.cx, 'E0161', access.span, message, (error) =>
      error.primary('its size cannot be statically determined'),
    );
  }

  /** The place and all its parts. */
  private requireWhole(access: Access, place: Place): void {
    const path = this.cx.paths.closest(place);
    if (!path) return;
    const step = place.projection.at(path.place.projection.length);
    if (this.isMissing(path) || (step && step.kind !== 'subslice')) return this.requirePath(access, path);
    const inRange = ([offset]: [number, MovePath]) =>
      step?.kind !== 'subslice' || (offset >= step.from && offset < step.to);
    for (const [, { index, end }] of path.children ? [...path.children].filter(inRange) : []) {
      const missing = this.analysis.domain.firstIn(this.state, index, end);
      if (missing >= 0) return this.uninitialized.report(access, this.cx.paths.all[missing], place);
    }
  }

  private requirePath(access: Access, path: MovePath | null): void {
    if (path && this.isMissing(path)) this.uninitialized.report(access, path, access.place);
  }

  /** A part can be assigned only while what holds it exists. */
  private requireContainer(access: Access): void {
    const { tcx, body, paths } = this.cx;
    const { place } = access;
    for (let length = place.projection.length - 1; length >= 0; length--) {
      const { kind } = place.projection[length];
      const base = prefixOf(place, length);
      if (kind === 'deref') return this.requirePath(access, paths.closest(base));
      if (kind !== 'field') continue;
      const ty = placeTy(tcx, body.locals, base);
      if (ty.kind === 'adt' && destructorOf(tcx, ty.def)) return this.requireWhole(access, base);
      let outermost: MovePath | null = null;
      for (let path = paths.closest(base); path; path = path.parent) if (this.isMissing(path)) outermost = path;
      if (outermost && !(paths.isUnion(ty) && this.isEverMoved(outermost)))
        return this.uninitialized.report(access, outermost, base);
    }
  }

  private isEverMoved(path: MovePath): boolean {
    const { accesses, paths } = this.cx;
    return accesses.of(path.place.local).some(({ kind, place }) => kind === 'move' && paths.closest(place) === path);
  }

  private isMissing(path: MovePath): boolean {
    return this.analysis.domain.has(this.state, path.index);
  }

  private set(path: MovePath | null, isMissing: boolean): void {
    if (path) this.state = this.analysis.domain.withRange(this.state, path.index, path.end, isMissing);
  }
}
