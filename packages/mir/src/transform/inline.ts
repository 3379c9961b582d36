/**
 * Inlines the smallest functions of the standard library into its others, while they are still generic. That is done
 * once, and saves every program an instance of each. Codegen does the inlining that makes programs fast.
 */
import { hasAttribute } from '@whittle/hir/internal';
import { normalizeErasingRegions } from '@whittle/solver/internal';
import {
  defineQuery,
  substitute,
  traitOfItem,
  typeckRootOf,
  type FnDefTy,
  type Ty,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { mirOf } from '../queries.js';
import {
  gotoBlock,
  type BasicBlock,
  type Body,
  type CallTerminator,
  type Statement,
  type Terminator,
} from '../syntax/body.js';
import { mapSuccessors } from '../syntax/graph.js';
import { localPlace, moveOf, useOf, type Operand, type Place } from '../syntax/values.js';
import { propagateCopies } from './copies.js';
import { renameLocals } from './rename.js';
import { simplifyGraph } from './simplify.js';

/** In statements and blocks. Lowering more than this at every call costs more than an instance does. */
const LARGEST_CALLEE = 10;

export const inlinedMirOf = defineQuery<DefId, Body | null>(
  'inlinedMirOf',
  (tcx, def) => {
    const body = mirOf(tcx, def);
    return body && tcx.isLocal(def) ? propagateCopies(inlineCalls(tcx, body)) : body;
  },
  { isSilent: true, recover: () => null },
);

function inlineCalls(tcx: TyCtxt, body: Body): Body {
  const locals = [...body.locals];
  const blocks = [...body.blocks];
  const requiredConsts = [...body.requiredConsts];
  body.blocks.forEach(({ statements, terminator, isCleanup }, block) => {
    const ty = terminator.kind === 'call' && terminator.callee.kind === 'const' ? terminator.callee.ty : null;
    const callee = ty?.kind === 'fnDef' && !isCleanup ? smallCallee(tcx, body.def, ty) : null;
    if (terminator.kind !== 'call' || callee === null) return;
    const entry = blocks.length;
    const passing = splice(locals, blocks, callee, terminator);
    blocks[block] = {
      statements: [...statements, ...passing],
      terminator: gotoBlock(entry, terminator.span),
      isCleanup,
    };
    requiredConsts.push(...callee.requiredConsts);
  });
  return { ...body, locals, blocks: simplifyGraph(blocks), requiredConsts };
}

/** The callee's body in the caller's terms, if it is to be inlined. A trait's method is left for trans to select. */
function smallCallee(tcx: TyCtxt, caller: DefId, { def, args }: FnDefTy): Body | null {
  const definition = tcx.def(def);
  const { lang, inline } = definition.attributes;
  const staysApart = hasAttribute(definition, 'track_caller') || hasAttribute(definition, 'cold') || inline === 'never';
  if (staysApart || lang === 'drop_in_place' || traitOfItem(tcx, def) !== null) return null;
  const body = inlinedMirOf(tcx, def);
  if (body === null || body.promoted.length > 0 || body.blocks.some(({ isCleanup }) => isCleanup)) return null;
  if (body.blocks.reduce((size, { statements }) => size + statements.length + 1, 0) > LARGEST_CALLEE) return null;
  const root = typeckRootOf(tcx, caller);
  const [checksOwn, checksCaller] = [def, root].map((id) => hasAttribute(tcx.def(id), 'rustc_inherit_overflow_checks'));
  if (checksOwn !== checksCaller && body.blocks.some(({ terminator }) => terminator.kind === 'checked')) return null;
  return normalizeErasingRegions(tcx, tcx.paramEnvOf(root), substitute(tcx, body, args), 'anyFinal');
}

/** Appends the callee's locals and blocks. Returns the statements that give it its arguments. */
function splice(locals: Ty[], blocks: BasicBlock[], callee: Body, call: CallTerminator): Statement[] {
  const { args, destination, target, unwind, span } = call;
  const assign = (place: Place, operand: Operand): Statement => ({
    kind: 'assign',
    place,
    rvalue: useOf(operand),
    span,
  });
  // The callee owns a local that is moved into it, and may write its result at any time.
  const given = [destination, ...args.map((arg) => (arg.kind === 'move' ? arg.place : null))];
  const isReused = (local: number) =>
    given[local]?.projection.length === 0 && locals[given[local].local] === callee.locals[local];
  const renamed = callee.locals.map((ty, local) =>
    isReused(local) ? (given[local]?.local ?? 0) : locals.push(ty) - 1,
  );
  const entry = blocks.length;
  const connect = (terminator: Terminator): Terminator => {
    if (terminator.kind === 'return') return target === null ? { kind: 'unreachable', span } : gotoBlock(target, span);
    const moved = mapSuccessors(terminator, (block) => entry + block);
    return 'unwind' in moved ? { ...moved, unwind } : moved;
  };
  for (const block of callee.blocks) {
    const { statements, terminator } = renameLocals(block, (local) => renamed[local]);
    const result =
      terminator.kind === 'return' && !isReused(0) ? [assign(destination, moveOf(localPlace(renamed[0])))] : [];
    blocks.push({ statements: [...statements, ...result], terminator: connect(terminator), isCleanup: false });
  }
  return args.flatMap((arg, index) => (isReused(index + 1) ? [] : [assign(localPlace(renamed[index + 1]), arg)]));
}
