/** The tree of the places whose initialization is tracked apart: locals, and those parts of them that are moved. */
import { destructorOf } from '@whittle/solver/internal';
import { isBox, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { type Terminator } from '../syntax/body.js';
import type { BuiltBody } from '../syntax/built.js';
import { knownLength, placeTy, projectedTy } from '../syntax/typing.js';
import {
  localPlace,
  prefixOf,
  project,
  type Local,
  type Place,
  type Projection,
  type Rvalue,
} from '../syntax/values.js';
import { destinationOf, operandAt } from '../syntax/visit.js';

/** Paths are numbered in preorder, so that a path and all below it are the numbers from `index` up to `end`. */
export interface MovePath {
  readonly place: Place;
  readonly ty: Ty;
  readonly parent: MovePath | null;
  children: Map<number, MovePath> | null;
  index: number;
  end: number;
}

/** Why nothing can be moved out of a place: `base`, a prefix of it, does not let go of its parts. */
export interface MoveObstacle {
  readonly kind: 'borrowed' | 'destructor' | 'element';
  readonly base: Place;
  readonly ty: Ty;
}

export class MovePaths {
  readonly all: MovePath[] = [];
  private readonly roots: (MovePath | null)[];

  constructor(
    private readonly tcx: TyCtxt,
    private readonly body: BuiltBody,
    isTracked: (local: Local) => boolean,
  ) {
    this.roots = body.locals.map((ty, local) => (isTracked(local) ? newPath(localPlace(local), ty, null) : null));
    for (const { statements, terminator } of body.blocks) {
      for (const statement of statements) {
        if (statement.kind !== 'assign') continue;
        this.addMoves(statement.rvalue);
        this.add(statement.place);
      }
      this.addMoves(terminator);
      const written = terminator.kind === 'drop' ? terminator.place : destinationOf(terminator);
      if (written) this.add(written);
    }
    for (const root of this.roots) if (root) this.number(root);
  }

  ofLocal(local: Local): MovePath | null {
    return this.roots[local];
  }

  /** The path of the longest prefix of `place` that has one. */
  closest(place: Place): MovePath | null {
    let path = this.roots[place.local];
    for (const step of place.projection) {
      const child = path?.children?.get(keyOf(step));
      if (!child) break;
      path = child;
    }
    return path;
  }

  /** The path that a write to `place` initializes. Writing a field of a union initializes the union. */
  written(place: Place): MovePath | null {
    const path = this.closest(place);
    if (!path) return null;
    const rest = place.projection.length - path.place.projection.length;
    return rest === 0 || (rest === 1 && this.isUnion(path.ty)) ? path : null;
  }

  /** Visits the paths that a move out of `place` empties: none if it is illegal, one for each element of a subslice. */
  forEachMoved(place: Place, visit: (path: MovePath) => void): void {
    const path = this.closest(place);
    if (!path) return;
    const step = place.projection.at(path.place.projection.length);
    if (!step) return visit(path);
    if (this.obstacleTo(place)) return;
    if (step.kind !== 'subslice') return visit(path);
    for (let offset = step.from; offset < step.to; offset++) {
      const element = path.children?.get(offset);
      if (element) visit(element);
    }
  }

  obstacleTo(place: Place): MoveObstacle | null {
    let ty = this.body.locals[place.local];
    for (let length = 0; length < place.projection.length; length++) {
      const step = place.projection[length];
      const kind = this.obstacleOf(ty, step);
      if (kind) return { kind, base: prefixOf(place, length), ty };
      ty = projectedTy(this.tcx, ty, step);
    }
    return null;
  }

  isUnion(ty: Ty): boolean {
    return ty.kind === 'adt' && this.tcx.adtDef(ty.def).kind === 'union';
  }

  private obstacleOf(ty: Ty, step: Projection): MoveObstacle['kind'] | null {
    if (step.kind === 'deref') return isBox(this.tcx, ty) ? null : 'borrowed';
    if (ty.kind === 'slice' || step.kind === 'index') return 'element';
    return ty.kind === 'adt' && destructorOf(this.tcx, ty.def) ? 'destructor' : null;
  }

  private addMoves(node: Rvalue | Terminator): void {
    for (let index = 0, operand; (operand = operandAt(node, index)); index++) {
      if (operand.kind !== 'move' || operand.place.projection.length === 0) continue;
      const { place } = operand;
      const last = place.projection[place.projection.length - 1];
      if (last.kind !== 'subslice') {
        this.add(place);
        continue;
      }
      const array = prefixOf(place, place.projection.length - 1);
      const minLength = knownLength(placeTy(this.tcx, this.body.locals, array));
      for (let offset = last.from; minLength !== null && offset < last.to; offset++) {
        this.add(project(array, { kind: 'constantIndex', offset, minLength, fromEnd: false }));
      }
    }
  }

  /** Adds paths for as much of `place` as can be tracked. */
  private add(place: Place): void {
    let path = this.roots[place.local];
    for (let length = 0; path && length < place.projection.length; length++) {
      const step = place.projection[length];
      let child = path.children?.get(keyOf(step));
      if (!child) {
        if (step.kind === 'subslice' || this.obstacleOf(path.ty, step) || this.isUnion(path.ty)) return;
        child = newPath(prefixOf(place, length + 1), projectedTy(this.tcx, path.ty, step), path);
        (path.children ??= new Map()).set(keyOf(step), child);
      }
      path = child;
    }
  }

  private number(path: MovePath): void {
    path.index = this.all.push(path) - 1;
    if (path.children) for (const child of path.children.values()) this.number(child);
    path.end = this.all.length;
  }
}

function newPath(place: Place, ty: Ty, parent: MovePath | null): MovePath {
  return { place, ty, parent, children: null, index: 0, end: 0 };
}

/** The children of one path are all of one kind, and so need only their number: the contents of a `Box` are child 0. */
function keyOf(step: Projection): number {
  switch (step.kind) {
    case 'deref':
      return 0;
    case 'field':
      return step.index;
    case 'downcast':
      return step.variant;
    case 'constantIndex':
      return step.offset;
    case 'index':
    case 'subslice':
      return -1;
  }
}
