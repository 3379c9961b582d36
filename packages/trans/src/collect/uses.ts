/** Lists what a body refers to, in terms of its generic parameters. Each instance then substitutes only this list. */
import type { Span } from '@whittle/diagnostics/internal';
import { hasAttribute } from '@whittle/hir/internal';
import {
  operandTy,
  placeTy,
  type BlockId,
  type Body,
  type CallTerminator,
  type Operand,
  type Statement,
} from '@whittle/mir/internal';
import { defineQuery, Flags, type FnDefTy, type GenericArgs, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export type Use = { readonly span: Span } & (
  | { readonly kind: 'call'; readonly ty: FnDefTy; readonly block: BlockId }
  | { readonly kind: 'drop' | 'functionPointer'; readonly ty: Ty }
  /** A type whose normalization may go against the lifetime rule. */
  | { readonly kind: 'alias'; readonly ty: Ty }
  | { readonly kind: 'unsize'; readonly ty: Ty; readonly target: Ty }
  | { readonly kind: 'const'; readonly def: DefId; readonly args: GenericArgs }
  | { readonly kind: 'static'; readonly def: DefId }
  | { readonly kind: 'promoteds' }
);

export const usesOf = defineQuery('usesOf', (tcx, body: Body): readonly Use[] => {
  const uses: Use[] = body.requiredConsts.map(({ def, args, span }) => ({ kind: 'const', def, args, span }));
  if (body.promoted.length > 0) uses.push({ kind: 'promoteds', span: body.span });
  const dropped: Ty[] = [];
  for (let block = 0; block < body.blocks.length; block++) {
    const { statements, terminator } = body.blocks[block];
    for (let index = 0; index < statements.length; index++) addStatement(tcx, body, uses, statements[index]);
    if (terminator.kind === 'call') addCall(tcx, body, uses, terminator, block);
    if (terminator.kind !== 'drop') continue;
    const ty = placeTy(tcx, body.locals, terminator.place);
    if (dropped.includes(ty)) continue;
    if (dropped.length < MOST_REMEMBERED_DROPS) dropped.push(ty);
    uses.push({ kind: 'drop', ty, span: terminator.span });
  }
  const aliases = body.locals.filter(hasAlias);
  if (aliases.length > 0) for (const ty of new Set(aliases)) uses.push({ kind: 'alias', ty, span: body.span });
  return uses.slice();
});

/** A body drops the same few types on many paths. Listing one twice only costs time. */
const MOST_REMEMBERED_DROPS = 16;

function hasAlias({ flags }: Ty): boolean {
  return (flags & Flags.alias) !== 0;
}

function addCall(tcx: TyCtxt, body: Body, uses: Use[], { callee, args, span }: CallTerminator, block: BlockId): void {
  const ty = operandTy(tcx, body.locals, callee);
  if (ty.kind === 'fnDef' && !isGenericIntrinsic(tcx, ty)) uses.push({ kind: 'call', ty, block, span });
  addOperands(uses, args, span);
}

/** These are a fifth of all calls, and lead nowhere: codegen expands them from their name alone. */
function isGenericIntrinsic(tcx: TyCtxt, { def, args }: FnDefTy): boolean {
  return args.length > 0 && hasAttribute(tcx.def(def), 'rustc_intrinsic');
}

function addStatement(tcx: TyCtxt, body: Body, uses: Use[], { rvalue, span }: Statement): void {
  const { kind } = rvalue;
  if (kind === 'aggregate') addOperands(uses, rvalue.operands, span);
  if (kind === 'use' || kind === 'repeat' || kind === 'cast') addOperand(uses, rvalue.operand, span);
  if (kind !== 'cast') return;
  const ty = operandTy(tcx, body.locals, rvalue.operand);
  if (rvalue.cast === 'unsize') uses.push({ kind: 'unsize', ty, target: rvalue.ty, span });
  if (rvalue.cast === 'reifyFnPointer' || rvalue.cast === 'closureFnPointer')
    uses.push({ kind: 'functionPointer', ty, span });
}

function addOperands(uses: Use[], operands: readonly Operand[], span: Span): void {
  for (let index = 0; index < operands.length; index++) addOperand(uses, operands[index], span);
}

function addOperand(uses: Use[], operand: Operand, span: Span): void {
  if (operand.kind === 'const' && operand.value.kind === 'staticAddress') {
    uses.push({ kind: 'static', def: operand.value.def, span });
  }
}
