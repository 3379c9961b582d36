/**
 * Replaces each "drop whatever is initialized" by drops of places that certainly are. Where that depends on the path
 * taken, a flag keeps the answer while the program runs:
 *
 *     let text = String::new();
 *     if condition { consume(text); }   // clears the flag of `text`
 */
import type { Span } from '@whittle/diagnostics/internal';
import type { Ty, TyCtxt } from '@whittle/ty/internal';
import { mayBeMisaligned } from '../check/packed.js';
import { solveForward, stateAtTerminator } from '../dataflow/forward.js';
import { InitializationAnalysis, InitializationEffects, MaybeInitialized } from '../dataflow/initialization.js';
import { MovePaths, type MovePath } from '../dataflow/move-paths.js';
import { gotoBlock, isArgument, START_BLOCK, type BlockId, type Terminator } from '../syntax/body.js';
import type { BuiltBlock, BuiltBody, BuiltStatement } from '../syntax/built.js';
import { placeTy } from '../syntax/typing.js';
import { localPlace, moveOf, scalarOperand, useOf, type Place } from '../syntax/values.js';
import { DropExpander, type Elaboration } from './open-drops.js';

export function elaborateDrops(tcx: TyCtxt, body: BuiltBody): { locals: readonly Ty[]; blocks: readonly BuiltBlock[] } {
  const isDropped: (true | undefined)[] = [];
  for (const { terminator } of body.blocks) if (terminator.kind === 'drop') isDropped[terminator.place.local] = true;
  if (isDropped.length === 0) return body;
  const paths = new MovePaths(tcx, body, (local) => isDropped[local] === true);
  const initialized = new MaybeInitialized(body, paths);
  const uninitialized = new InitializationAnalysis(body, paths, false, true);
  const [liveAt, deadAt] = [solveForward(body.blocks, initialized), solveForward(body.blocks, uninitialized)];
  const env = tcx.paramEnvOf(body.def);
  const { domain } = initialized;
  const result: Elaboration = {
    tcx,
    env,
    domain,
    locals: [...body.locals],
    blocks: [...body.blocks],
    flags: new Map(),
  };
  const expansions = new Map<BlockId, BlockId>();
  body.blocks.forEach((block, id) => {
    const { terminator, isCleanup } = block;
    const path = terminator.kind === 'drop' ? paths.closest(terminator.place) : null;
    // What lies behind a reference, or inside a type with a destructor, is always there.
    if (terminator.kind !== 'drop' || path?.place.projection.length !== terminator.place.projection.length) return;
    const live = stateAtTerminator(block, liveAt[id], initialized);
    const dead = stateAtTerminator(block, deadAt[id], uninitialized);
    const { target, unwind, span } = terminator;
    // The flags of the place are cleared here, once it is known which it has.
    const done = result.blocks.push({ statements: [], terminator: gotoBlock(target, span), isCleanup }) - 1;
    const entry = new DropExpander(result, live, dead, span).dropPath(path, { next: done, unwind, isCleanup });
    result.blocks[id] = { statements: block.statements, terminator: gotoBlock(entry, span), isCleanup };
    expansions.set(id, done);
  });
  if (result.flags.size > 0) maintainFlags(result, body, paths, expansions);
  alignDroppedPlaces(result);
  return result;
}

/** A destructor takes a reference, so a field of a packed struct is first moved to where it is aligned. */
function alignDroppedPlaces({ tcx, locals, blocks }: Elaboration): void {
  blocks.forEach(({ statements, terminator, isCleanup }, id) => {
    if (terminator.kind !== 'drop' || !mayBeMisaligned(tcx, locals, terminator.place)) return;
    const place = localPlace(locals.push(placeTy(tcx, locals, terminator.place)) - 1);
    const move: BuiltStatement = {
      kind: 'assign',
      place,
      rvalue: useOf(moveOf(terminator.place)),
      span: terminator.span,
    };
    blocks[id] = { statements: [...statements, move], terminator: { ...terminator, place }, isCleanup };
  });
}

function maintainFlags(
  result: Elaboration,
  body: BuiltBody,
  paths: MovePaths,
  expansions: Map<BlockId, BlockId>,
): void {
  const { tcx, blocks, flags } = result;
  let output: BuiltStatement[] = [];
  let span: Span = body.span;
  const setFlag = (place: Place, isSet: boolean) =>
    output.push({ kind: 'assign', place, rvalue: useOf(scalarOperand(tcx.types.bool, isSet ? 1n : 0n)), span });
  const change = (path: MovePath, isInitialized: boolean) => {
    for (let index = path.index; index < path.end; index++) {
      const flag = flags.get(paths.all[index]);
      if (flag) setFlag(flag, isInitialized);
    }
  };
  const effects = new InitializationEffects(paths, change, true);
  body.blocks.forEach(({ statements, terminator, isCleanup }, id) => {
    const updated = (output = []);
    if (id === START_BLOCK) for (const [path, flag] of flags) setFlag(flag, isArgument(body, path.place.local));
    for (const statement of statements) {
      ({ span } = statement);
      output.push(statement);
      // A local's drop, which clears its flags, always comes before the end of its storage.
      if (statement.kind === 'assign') effects.statement(statement);
    }
    ({ span } = terminator);
    const done = expansions.get(id);
    if (done !== undefined) blocks[done] = { ...blocks[done], statements: (output = []) };
    effects.terminator(terminator);
    let rewired: Terminator = blocks[id].terminator;
    if ((rewired.kind === 'call' || rewired.kind === 'checked') && rewired.target !== null) {
      output = [];
      effects.edge(rewired, rewired.target);
      const onReturn = { statements: output, terminator: gotoBlock(rewired.target, span), isCleanup };
      if (output.length > 0) rewired = { ...rewired, target: blocks.push(onReturn) - 1 };
    }
    blocks[id] = { statements: updated, terminator: rewired, isCleanup };
  });
}
