/** Checks that a place is initialized wherever it is used. */
import { InitializationAnalysis, placeTy, prefixOf, solveForward, type BlockId } from '@whittle/mir/internal';
import type { BitSet, MovePath, Place } from '@whittle/mir/internal';
import { destructorOf } from '@whittle/solver/internal';
import type { Access } from '../accesses.js';
import { isNameable, type BodyContext } from '../context.js';
import { UninitializedUses } from '../report/uninitialized.js';

/** False where every variable has a value from the start, and whatever is moved is not named again. */
export function mayUseUninitialized({ body: { localInfo }, accesses }: BodyContext): boolean {
  for (let local = 0; local < localInfo.length; local++) {
    const info = localInfo[local];
    if (!isNameable(info)) continue;
    if (info.role === 'variable' && info.variable.origin.kind === 'uninitialized') return true;
    let isMoved = false;
    for (let access = accesses.firstOf(local); access; access = access.next) {
      if (isMoved && access.kind !== 'drop' && access.kind !== 'storageDead') return true;
      isMoved ||= access.kind === 'move';
    }
    if (isMoved && accesses.hasLoops) return true;
  }
  return false;
}

export class InitializationChecker {
  private readonly analysis: InitializationAnalysis;
  private readonly states: readonly BitSet[];
  /** The paths that may be uninitialized. */
  private state: BitSet = 0;
  private readonly uninitialized: UninitializedUses;

  constructor(private readonly cx: BodyContext) {
    this.analysis = new InitializationAnalysis(cx.body, cx.paths, false, false);
    this.uninitialized = new UninitializedUses(cx);
    this.states = solveForward(cx.body.blocks, this.analysis);
  }

  enter(block: BlockId): void {
    this.state = this.states[block];
  }

  check(access: Access): void {
    const { paths } = this.cx;
    const { place } = access;
    switch (access.kind) {
      case 'move':
        this.requireWhole(access, place);

        return paths.forEachMoved(place, (path) => this.set(path, true));
      case 'write':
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

  /** The place and all its parts. */
  private requireWhole(access: Access, place: Place): void {
    const path = this.cx.paths.closest(place);
    if (!path) return;
    const step = place.projection.at(path.place.projection.length);
    if (this.isMissing(path) || (step && step.kind !== 'subslice')) return this.requirePath(access, path);
    if (!path.children) return;
    for (const [offset, { index, end }] of path.children) {
      if (step?.kind === 'subslice' && (offset < step.from || offset >= step.to)) continue;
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
