/** What all the checks of one body share. */
import type { Span } from '@whittle/diagnostics/internal';
import { MovePaths, type BuiltBody, type Capture, type Place } from '@whittle/mir/internal';
import type { ParamEnv, TyCtxt } from '@whittle/ty/internal';
import { Accesses } from './accesses.js';
import { Points } from './points.js';

export interface BodyContext {
  readonly tcx: TyCtxt;
  readonly env: ParamEnv;
  readonly body: BuiltBody;
  readonly points: Points;
  readonly accesses: Accesses;
  /** Only of the locals that the program can name or borrow. */
  readonly paths: MovePaths;
  readonly faults: Fault[];
}

/** Faults are reported in the order of their places, whichever check finds them. */
export interface Fault {
  readonly span: Span;
  report(): void;
}

export function createBodyContext(tcx: TyCtxt, body: BuiltBody, faults: Fault[]): BodyContext {
  const points = new Points(body);
  const isNameable = (local: number) => NAMEABLE_ROLES.includes(body.localInfo[local].role);
  const paths = new MovePaths(tcx, body, isNameable);
  return { tcx, env: tcx.paramEnvOf(body.def), body, points, accesses: new Accesses(body, points), paths, faults };
}

const NAMEABLE_ROLES: readonly string[] = ['variable', 'argument', 'temporary'];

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
