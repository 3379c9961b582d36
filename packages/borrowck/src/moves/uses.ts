/** Checks that a place is initialized wherever it is used, and that only a mutable one is changed. */
import { placeTy } from '@whittle/mir/internal';
import { isSized } from '@whittle/solver/internal';
import { printTy } from '@whittle/ty/internal';
import type { Access } from '../accesses.js';
import type { BodyContext } from '../context.js';
import { addFault } from '../report/fault.js';
import { IllegalMoves } from '../report/illegal-moves.js';
import { InitializationChecker, mayUseUninitialized } from './initialization.js';
import { MutabilityChecker } from './mutability.js';

export function checkUses(cx: BodyContext): void {
  const { blocks } = cx.body;
  const mutability = new MutabilityChecker(cx);
  const initialization = mayUseUninitialized(cx) ? new InitializationChecker(cx) : null;
  let illegal: IllegalMoves | null = null;
  let block = -1;
  for (const access of cx.accesses.all) {
    if (access.block !== block) {
      ({ block } = access);
      initialization?.enter(block);
      mutability.enter(block);
    }
    // Cleanup blocks only repeat what the others do.
    if (blocks[block].isCleanup) continue;
    mutability.check(access);
    initialization?.check(access);
    if (access.kind === 'move' && access.place.projection.length > 0) {
      const obstacle = cx.paths.obstacleTo(access.place);
      if (obstacle) (illegal ??= new IllegalMoves(cx)).report(access, obstacle);
      requireSized(cx, access);
    } else if (access.kind === 'write' && access.node.kind === 'call') {
      requireSized(cx, access);
    }
  }
}

function requireSized(cx: BodyContext, access: Access): void {
  const { tcx, env, body } = cx;
  const ty = placeTy(tcx, body.locals, access.place);
  if (isSized(tcx, env, ty) || tcx.hasFeature('unsized_fn_params')) return;
  const message = `cannot move a value of type \`${printTy(tcx, ty)}\``;
  addFault(cx, 'E0161', access.span, message, (error) => error.primary('its size cannot be statically determined'));
}
