/** Evaluates constants, statics and promoted constants once each, and reports why one has no value. */
import type { DiagnosticBuilder, Span } from '@whittle/diagnostics/internal';
import { mirOf, staticDeclaration, type Body } from '@whittle/mir/internal';
import { isFreeze } from '@whittle/solver/internal';
import {
  LayoutError,
  Layouts,
  layoutsOf,
  normalize,
  printInstance,
  reportLayoutError,
  resolveConst,
} from '@whittle/trans/internal';
import {
  argsFor,
  defineQuery,
  Flags,
  hasFlags,
  paramAsArg,
  printDefPath,
  requiresMonomorphization,
  type Allocation,
  type GenericArg,
  type TyCtxt,
  type UnevaluatedConst,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { EvaluationFailure, stop } from './machine/failure.js';
import { Interpreter } from './machine/interpreter.js';
import { validate } from './validate.js';

export type Outcome = Allocation | 'reported' | 'tooGeneric';

export function valueOrStop(outcome: Outcome): Allocation {
  return typeof outcome === 'string' ? stop(outcome) : outcome;
}

/** The arguments are normalized, and may have parameters: the value need not depend on them. */
export const evaluateConstant = defineQuery<UnevaluatedConst, Outcome>(
  'evaluateConstant',
  (tcx, { def, args }: UnevaluatedConst): Outcome => {
    if (args.flags & Flags.error) return 'reported';
    const target = resolveConst(tcx, def, args);
    if (target === null) return args.flags & (Flags.nonRegionParam | Flags.alias) ? 'tooGeneric' : 'reported';
    return evaluateDefinition(tcx, tcx.mkUnevaluatedConst(target.def, target.args));
  },
  { describe: (tcx, { def }) => `evaluating \`${printDefPath(tcx, def)}\``, recover: () => 'reported' },
);

const evaluateDefinition = defineQuery<UnevaluatedConst, Outcome>(
  'evaluateDefinition',
  (tcx, { def, args }: UnevaluatedConst): Outcome => evaluateBodyOf(tcx, def, args),
  { describe: (tcx, { def }) => `evaluating \`${printDefPath(tcx, def)}\``, recover: () => 'reported' },
);

/** A static that can change keeps the state `mutable`, which stops constants from reading it. */
export function evaluateStatic(tcx: TyCtxt, def: DefId): Allocation | null {
  const value = evaluateBodyOf(tcx, def, []);
  if (typeof value === 'string') return null;
  if (staticDeclaration(tcx, def).mutable || !isFreeze(tcx, tcx.emptyParamEnv, normalize(tcx, tcx.typeOf(def))))
    value.state = 'mutable';
  return value;
}

export function evaluatePromoted(tcx: TyCtxt, owner: Body, index: number, args: readonly GenericArg[]): Outcome {
  const known = promotedOutcomes(tcx, owner.promoted[index]);
  const key = tcx.mkArgs(args);
  let outcome = known.get(key);
  if (!outcome) known.set(key, (outcome = run(tcx, owner.promoted[index], owner, args)));
  return outcome;
}

/** The constant with each type and const parameter standing for itself. */
export function genericConstant(tcx: TyCtxt, def: DefId): UnevaluatedConst {
  const args = argsFor(tcx, def, (param) => (param.kind === 'lifetime' ? tcx.regions.erased : paramAsArg(tcx, param)));
  return tcx.mkUnevaluatedConst(def, args);
}

const promotedOutcomes = defineQuery('promotedOutcomes', (_tcx, _body: Body) => new Map<unknown, Outcome>());

function evaluateBodyOf(tcx: TyCtxt, def: DefId, args: readonly GenericArg[]): Outcome {
  const body = mirOf(tcx, def);
  return body ? run(tcx, body, body, args) : 'reported';
}

function run(tcx: TyCtxt, body: Body, owner: Body, args: readonly GenericArg[]): Outcome {
  const { def } = owner;
  const isStatic = tcx.def(def).kind === 'static';
  // The size of `*const T` is known in a constant's own generic form, where `T` is `Sized`.
  const isGenericForm = hasFlags(args, Flags.nonRegionParam) && tcx.mkArgs(args) === genericConstant(tcx, def).args;
  const layouts = isGenericForm ? new Layouts(tcx, tcx.paramEnvOf(def)) : layoutsOf(tcx);
  const interpreter = new Interpreter(tcx, layouts, isStatic);
  try {
    const value = interpreter.evaluate(body, owner, args);
    // A library's own constants were checked when it was compiled.
    const isChecked = !tcx.isLocal(def) && !requiresMonomorphization(tcx.genericsOf(def));
    if (body === owner && !isChecked) validate(tcx, interpreter.memory, value, isStatic);
    freeze(value.provenance as Allocation);
    return value.provenance as Allocation;
  } catch (error) {
    if (!(error instanceof EvaluationFailure || error instanceof LayoutError)) throw error;
    if (error.cause === 'tooGeneric') return 'tooGeneric';
    const [outermost, ...inner] = interpreter.frames;
    const diagnostic = report(tcx, error, outermost?.span ?? tcx.def(def).span);
    const name = printInstance(tcx, { kind: 'item', def, args: tcx.mkArgs(args) });
    diagnostic?.primary(`evaluation of \`${name}\` failed ${inner.length > 0 ? 'inside this call' : 'here'}`);
    for (const frame of inner.slice(0, MOST_FRAME_NOTES)) {
      diagnostic?.note(`inside \`${printDefPath(tcx, frame.body.def)}\``, frame.span);
    }
    return 'reported';
  }
}

const MOST_FRAME_NOTES = 4;

function report(tcx: TyCtxt, error: EvaluationFailure | LayoutError, span: Span): DiagnosticBuilder | null {
  const { diagnostics } = tcx;
  if (error instanceof LayoutError) return reportLayoutError(tcx, error, span, 'E0080');
  if (error.cause === 'fault') return diagnostics.error('E0080', span, error.message);
  if (error.cause === 'reported' || error.cause === 'tooGeneric') return null;
  return diagnostics.limitExceeded(error.cause, span, 'evaluating a constant');
}

function freeze(root: Allocation): void {
  const pending = [root];
  for (let allocation = pending.pop(); allocation; allocation = pending.pop()) {
    if (allocation.state !== 'mutable') continue;
    allocation.state = 'frozen';
    if (!allocation.initialized?.includes(0)) allocation.initialized = null;
    for (const target of allocation.pointers?.values() ?? []) if (target.kind === 'memory') pending.push(target);
  }
}
