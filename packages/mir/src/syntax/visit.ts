/** Lists or replaces the operands and places inside rvalues and terminators. */
import type { Terminator } from './body.js';
import type { Operand, Place, Rvalue } from './values.js';

/** In the order in which they are read; null past the last. */
export function operandAt(node: Rvalue | Terminator, index: number): Operand | null {
  switch (node.kind) {
    case 'use':
    case 'repeat':
    case 'cast':
    case 'unary':
    case 'switch':
      return index === 0 ? node.operand : null;
    case 'binary':
    case 'checked':
      return index === 0 ? node.left : index === 1 ? node.right : null;
    case 'aggregate':
      return index < node.operands.length ? node.operands[index] : null;
    case 'call':
      return index === 0 ? node.callee : index <= node.args.length ? node.args[index - 1] : null;
    case 'boundsCheck':
      return index === 0 ? node.index : index === 1 ? node.length : null;
    default:
      return null;
  }
}

export function operandsOf(node: Rvalue | Terminator): readonly Operand[] {
  if (node.kind === 'aggregate') return node.operands;
  let count = 0;
  while (operandAt(node, count)) count++;
  const operands = new Array<Operand>(count);
  for (let index = 0, operand; (operand = operandAt(node, index)); index++) operands[index] = operand;
  return operands;
}

/** The place that a terminator writes on its way to `target`. */
export function destinationOf(terminator: Terminator): Place | null {
  return terminator.kind === 'call' || terminator.kind === 'checked' ? terminator.destination : null;
}

export interface Rewriter {
  place(place: Place): Place;
  operand(operand: Operand): Operand;
}

/** The result has none of the fields that only the borrow checker reads. */
export function rewriteRvalue(rvalue: Rvalue, rewriter: Rewriter): Rvalue {
  switch (rvalue.kind) {
    case 'use':
      return { kind: 'use', operand: rewriter.operand(rvalue.operand) };
    case 'ref':
      return { kind: 'ref', borrow: rvalue.borrow, place: rewriter.place(rvalue.place) };
    case 'repeat':
    case 'cast':
    case 'unary':
      return { ...rvalue, operand: rewriter.operand(rvalue.operand) };
    case 'rawPointer':
    case 'length':
    case 'discriminant':
      return { ...rvalue, place: rewriter.place(rvalue.place) };
    case 'binary':
      return { ...rvalue, left: rewriter.operand(rvalue.left), right: rewriter.operand(rvalue.right) };
    case 'offsetOf':
      return rvalue;
    case 'aggregate': {
      const operands = rvalue.operands.map((operand) => rewriter.operand(operand));
      if (rvalue.aggregate.kind !== 'adt') return { kind: 'aggregate', aggregate: rvalue.aggregate, operands };
      const { kind, ty, variant, unionField } = rvalue.aggregate;
      return { kind: 'aggregate', aggregate: { kind, ty, variant, unionField }, operands };
    }
  }
}

/** The result has none of the fields that only the borrow checker reads. */
export function rewriteTerminator(terminator: Terminator, rewriter: Rewriter): Terminator {
  switch (terminator.kind) {
    case 'switch':
      return { ...terminator, operand: rewriter.operand(terminator.operand) };
    case 'switchVariant':
      return { ...terminator, place: rewriter.place(terminator.place) };
    case 'drop': {
      const { kind, target, unwind, span } = terminator;
      return { kind, place: rewriter.place(terminator.place), target, unwind, span };
    }
    case 'call': {
      const { kind, target, unwind, span } = terminator;
      const callee = rewriter.operand(terminator.callee);
      const args = terminator.args.map((arg) => rewriter.operand(arg));
      return { kind, callee, args, destination: rewriter.place(terminator.destination), target, unwind, span };
    }
    case 'checked': {
      const [left, right] = [rewriter.operand(terminator.left), rewriter.operand(terminator.right)];
      return { ...terminator, left, right, destination: rewriter.place(terminator.destination) };
    }
    case 'boundsCheck':
      return { ...terminator, index: rewriter.operand(terminator.index), length: rewriter.operand(terminator.length) };
    case 'goto':
    case 'return':
    case 'resume':
    case 'unreachable':
      return terminator;
  }
}
