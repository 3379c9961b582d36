/** Lists what a body refers to, in terms of its generic parameters. Each instance then substitutes only this list. */
import type { Span } from '@whittle/diagnostics/internal';
import { hasAttribute } from '@whittle/hir/internal';
import { operandTy, placeTy, type BlockId, type Body, type Operand, type Rvalue } from '@whittle/mir/internal';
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
  body.blocks.forEach(({ statements, terminator }, block) => {
    for (const { rvalue, span } of statements) addRvalue(tcx, body, uses, rvalue, span);
    const { span } = terminator;
    if (terminator.kind === 'drop') uses.push({ kind: 'drop', ty: placeTy(tcx, body.locals, terminator.place), span });
    if (terminator.kind !== 'call') return;
    const ty = operandTy(tcx, body.locals, terminator.callee);
    if (ty.kind === 'fnDef' && !isGenericIntrinsic(tcx, ty)) uses.push({ kind: 'call', ty, block, span });
    for (const arg of terminator.args) addOperand(uses, arg, span);
  });
  for (const ty of new Set(body.locals)) if (ty.flags & Flags.alias) uses.push({ kind: 'alias', ty, span: body.span });
  return uses;
});

/** These are a fifth of all calls, and lead nowhere: codegen expands them from their name alone. */
function isGenericIntrinsic(tcx: TyCtxt, { def, args }: FnDefTy): boolean {
  return args.length > 0 && hasAttribute(tcx.def(def), 'rustc_intrinsic');
}

function addRvalue(tcx: TyCtxt, body: Body, uses: Use[], rvalue: Rvalue, span: Span): void {
  if (rvalue.kind === 'aggregate') for (const operand of rvalue.operands) addOperand(uses, operand, span);
  if (rvalue.kind === 'use' || rvalue.kind === 'repeat' || rvalue.kind === 'cast')
    addOperand(uses, rvalue.operand, span);
  if (rvalue.kind !== 'cast') return;
  const ty = operandTy(tcx, body.locals, rvalue.operand);
  if (rvalue.cast === 'unsize') uses.push({ kind: 'unsize', ty, target: rvalue.ty, span });
  if (rvalue.cast === 'reifyFnPointer' || rvalue.cast === 'closureFnPointer')
    uses.push({ kind: 'functionPointer', ty, span });
}

function addOperand(uses: Use[], operand: Operand, span: Span): void {
  if (operand.kind === 'const' && operand.value.kind === 'staticAddress') {
    uses.push({ kind: 'static', def: operand.value.def, span });
  }
}
