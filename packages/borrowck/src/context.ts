/** What all the checks of one body share. */
import type { Span } from '@whittle/diagnostics/internal';
import {
  MovePaths,
  type BuiltBody,
  type Capture,
  type LocalInfo,
  type Place,
  type Variable,
} from '@whittle/mir/internal';
import type { ParamEnv, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Accesses } from './accesses.js';
import { Points } from './points.js';
import type { Requirement } from './regions/inference.js';

export class BodyContext {
  readonly env: ParamEnv;
  readonly points: Points;
  readonly accesses: Accesses;
  readonly faults: Fault[] = [];
  private movePaths: MovePaths | null = null;

  constructor(
    readonly tcx: TyCtxt,
    readonly body: BuiltBody,
    readonly item: ItemContext,
  ) {
    this.env = tcx.paramEnvOf(body.def);
    this.points = new Points(body);
    this.accesses = new Accesses(body);
  }

  /** Only of the locals that the program can name or borrow. */
  get paths(): MovePaths {
    return (this.movePaths ??= new MovePaths(this.tcx, this.body, (local) => isNameable(this.body.localInfo[local])));
  }
}

/** What the bodies of one item share. */
export interface ItemContext {
  /** Of the closures and inline constants that are checked so far. */
  summaries: Map<DefId, Summary> | null;
  /** The variables whose `mut` is needed. */
  mutated: Set<Variable> | null;
}

/** What the check of a body leaves for the body around it. */
export interface Summary {
  /** The type of the closure or constant. Its variables, which `requirements` share, are for the creator to choose. */
  readonly ownTy: Ty;
  readonly requirements: readonly Requirement[];
}

/** Faults are reported in the order of their places, whichever check finds them. */
export interface Fault {
  readonly span: Span;
  report(): void;
}

export function isNameable({ role }: LocalInfo): boolean {
  return role === 'variable' || role === 'argument' || role === 'temporary';
}

export interface CapturePrefix {
  readonly capture: Capture;
  /** The number of steps that lead to the closure's field, and to the captured place itself. */
  readonly fieldLength: number;
  readonly length: number;
}

/** In a closure's body, the capture that `place` goes through. */
export function capturePrefixOf(body: BuiltBody, { local, projection }: Place): CapturePrefix | null {
  if (body.owner !== 'closure' || local !== 1) return null;
  const fieldLength = body.locals[1].kind === 'ref' ? 2 : 1;
  const field = projection.at(fieldLength - 1);
  if (field?.kind !== 'field') return null;
  const capture = body.captures[field.index];
  return { capture, fieldLength, length: capture.kind === 'value' ? fieldLength : fieldLength + 1 };
}

export function isConstantBody({ owner }: BuiltBody): boolean {
  return owner === 'const' || owner === 'static' || owner === 'staticMut';
}
