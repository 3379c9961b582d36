/** Says how to avoid a move, or how to get a mutable place. */
import { endOf, startOf, type DiagnosticBuilder } from '@whittle/diagnostics/internal';
import { placeTy, type CallTerminator, type Place, type Variable } from '@whittle/mir/internal';
import { implementsTrait } from '@whittle/solver/internal';
import { printDefPath, printTy, type FnDefTy, type Ty } from '@whittle/ty/internal';
import { captureSiteOf, type Access } from '../accesses.js';
import type { BodyContext } from '../context.js';
import { quotePlace } from './places.js';

export function whyItMoves({ tcx }: BodyContext, name: string, ty: Ty): string {
  return `move occurs because ${name} has type \`${printTy(tcx, ty)}\`, which does not implement the \`Copy\` trait`;
}

export function adviseOnMove(cx: BodyContext, error: DiagnosticBuilder, move: Access): void {
  const { tcx, env, body } = cx;
  const { node, span } = move;
  const ty = placeTy(tcx, body.locals, move.place);
  const info = node.kind === 'assign' ? body.localInfo[node.place.local] : null;
  if (info?.role === 'variable' && info.span === span) {
    error.suggest('borrow this binding in the pattern to avoid moving the value', startOf(span), 'ref ');
  } else if (captureSiteOf(move) || (node.kind === 'call' && adviseOnReceiver(cx, error, move, node))) {
    return;
  } else if (implementsTrait(tcx, env, tcx.mkTraitRef(tcx.requireLangItem('clone'), [ty]))) {
    error.suggest('consider borrowing the value, or cloning it if the cost is acceptable', endOf(span), '.clone()');
  } else if (ty.kind === 'param') {
    error.help(
      `with the bound \`${ty.name}: Clone\` the value could be cloned, and with \`${ty.name}: Copy\` it would not move`,
    );
  } else if (ty.kind === 'adt' && tcx.isLocal(ty.def)) {
    error.help(
      `consider borrowing the value, or adding \`#[derive(Clone)]\` to \`${tcx.def(ty.def).name}\` and cloning it`,
    );
  }
}

/** Says whether it has proposed a fix. */
function adviseOnReceiver(cx: BodyContext, error: DiagnosticBuilder, move: Access, call: CallTerminator): boolean {
  const { tcx, body } = cx;
  const [callee, receiver] = [calleeOf(call), call.args.at(0)];
  if (!callee || !receiver || receiver.kind === 'const' || receiver.place !== move.place) return false;
  const ty = placeTy(tcx, body.locals, move.place);
  if (tcx.isLangItem(callee.def, 'into_iter') && call.source?.syntax === 'call') {
    error.suggest('a `for` loop takes what it iterates over; to keep that, borrow it', startOf(move.span), '&');
    return true;
  }
  if (call.source?.syntax === 'callable')
    error.note('this value implements `FnOnce`, which causes it to be moved when called');
  if (call.source?.syntax !== 'method') return false;
  error.note(
    `\`${printDefPath(tcx, callee.def)}\` takes ownership of the receiver \`self\`, which moves ${quotePlace(cx, move.place)}`,
  );
  const isWrapper =
    ty.kind === 'adt' &&
    [tcx.langItem('Some'), tcx.langItem('Ok')].some((variant) => variant && tcx.parent(variant) === ty.def);
  if (isWrapper)
    error.suggest('consider borrowing the contents, with `as_ref` or `as_mut`', endOf(move.span), '.as_ref()');
  return isWrapper;
}

export function suggestMut(error: DiagnosticBuilder, { mode, ty, name, span, nameSpan, mutable }: Variable): void {
  const isReferenceToSelf = name === 'self' && ty.kind === 'ref' && span.lo < nameSpan.lo;
  if (mode === 'move' && !mutable && !isReferenceToSelf)
    error.suggest('consider making this binding mutable', startOf(span), 'mut ');
}

/** For a change through `pointer`, which is shared. */
export function adviseOnSharedPointer(cx: BodyContext, error: DiagnosticBuilder, pointer: Place): void {
  const { tcx, body } = cx;
  const overloaded = overloadedSourceOf(cx, pointer);
  const info = body.localInfo[pointer.local];
  if (overloaded) {
    const trait = overloaded.syntax === 'index' ? 'IndexMut' : 'DerefMut';
    error.help(
      `trait \`${trait}\` is required to modify the data, but it is not implemented for \`${overloaded.type}\``,
    );
    if (/^(Hash|BTree)Map</.test(overloaded.type)) error.help('use `insert`, `get_mut` or `entry` to change a map');
    if (/^(Rc|Arc)</.test(overloaded.type)) error.help('to change a shared value, put it in a `RefCell` or a `Mutex`');
  }
  if (info.role !== 'variable' || pointer.projection.length > 0) return;
  const { name, ty, origin, span } = info.variable;
  if (ty.kind !== 'ref') return;
  if (origin.kind === 'parameter' && body.owner !== 'closure') {
    const wanted = name === 'self' ? '&mut self' : `${name}: &mut ${printTy(tcx, ty.pointee)}`;
    error.help(`consider changing this to be a mutable reference: \`${wanted}\``, span);
  } else if (tcx.diagnostics.sourceMap.hygiene.expansionOf(origin.span)?.name === 'for') {
    error.help(`this loop yields \`&\` references; \`iter_mut()\` or \`&mut\` would yield mutable ones`, origin.span);
  } else if (origin.kind === 'let' || origin.kind === 'match') {
    error.help(`\`${name}\` is a \`&\` reference because of this; consider borrowing mutably here`, origin.span);
  }
}

export interface OverloadedSource {
  readonly syntax: 'deref' | 'index';
  /** The type that is dereferenced or indexed. */
  readonly type: string;
}

/** The overloaded `*` or `[]` that a temporary reference came from. */
export function overloadedSourceOf({ tcx, accesses }: BodyContext, pointer: Place): OverloadedSource | null {
  const call = pointer.projection.length === 0 ? accesses.of(pointer.local).at(0)?.node : null;
  const [callee, syntax] = call?.kind === 'call' ? [calleeOf(call), call.source?.syntax] : [];
  return callee && (syntax === 'deref' || syntax === 'index') ? { syntax, type: printTy(tcx, callee.args[0]) } : null;
}

function calleeOf({ callee }: CallTerminator): FnDefTy | null {
  return callee.kind === 'const' && callee.ty.kind === 'fnDef' ? callee.ty : null;
}
