/** Scalar replacement: a stack slot whose address is only loaded from and stored to becomes one register for each field. */
import { NO_REGISTER, type Code, type Instruction, type Register, type SlotAddress, type Value } from '../lir/code.js';
import { MOVE, REINTERPRET, type ValueType } from '../lir/operators.js';

interface Piece {
  readonly offset: number;
  readonly size: number;
  readonly type: ValueType;
  register: Register;
}

/** A slot with more fields than this is a table, and stays in memory. */
const MOST_PIECES = 24;

/** Returns whether any slot was replaced. */
export function promoteSlots(code: Code): boolean {
  if (code.slots.length === 0) return false;
  const pieces = findPieces(code);
  if (!pieces.some(isPromotable)) return false;
  for (let label = 0; label < code.blocks.length; label++) {
    const { instructions } = code.blocks[label];
    for (let index = 0; index < instructions.length; index++) {
      const instruction = instructions[index];
      const address = accessedSlot(instruction);
      const known = address && pieces[address.slot];
      if (known) replaceAccess(code, instruction, pieceAt(known, address.offset + instruction.offset));
    }
  }
  return true;
}

function isPromotable(pieces: readonly Piece[] | null): boolean {
  return pieces !== null && pieces.length > 0;
}

function pieceAt(pieces: readonly Piece[], offset: number): Piece {
  let index = 0;
  while (pieces[index].offset !== offset) index++;
  return pieces[index];
}

/** The fields of each slot, or null for one whose address escapes or whose accesses overlap in part. */
function findPieces(code: Code): (Piece[] | null)[] {
  const pieces = code.slots.map((): Piece[] | null => []);
  for (let label = 0; label < code.blocks.length; label++) {
    const { instructions, args } = code.blocks[label];
    for (let index = 0; index < instructions.length; index++) {
      const instruction = instructions[index];
      const address = accessedSlot(instruction);
      const known = address && pieces[address.slot];
      if (known && !addPiece(known, address.offset + instruction.offset, instruction)) pieces[address.slot] = null;
      escape(pieces, instruction.args, address ? 1 : 0);
    }
    escape(pieces, args, 0);
  }
  return pieces;
}

function escape(pieces: (Piece[] | null)[], args: readonly Value[], first: number): void {
  for (let index = first; index < args.length; index++) {
    const arg = args[index];
    if (typeof arg !== 'number' && arg.kind === 'slot') pieces[arg.slot] = null;
  }
}

function addPiece(pieces: Piece[], offset: number, { op: { size, type } }: Instruction): boolean {
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (piece.offset < offset + size && offset < piece.offset + piece.size) {
      return piece.offset === offset && piece.size === size;
    }
  }
  return pieces.push({ offset, size, type: type ?? 'i32', register: NO_REGISTER }) <= MOST_PIECES;
}

function accessedSlot({ op, args }: Instruction): SlotAddress | null {
  if (op.kind !== 'load' && op.kind !== 'store') return null;
  const address = args[0];
  return typeof address !== 'number' && address.kind === 'slot' ? address : null;
}

/** Narrow integers are always kept zero-extended, so a narrow store and load need no mask. */
function replaceAccess(code: Code, instruction: Instruction, piece: Piece): void {
  if (piece.register === NO_REGISTER) piece.register = code.registers.push(piece.type) - 1;
  const { kind, type } = instruction.op;
  if (kind === 'load') {
    instruction.args = [piece.register];
  } else {
    instruction.args = [instruction.args[1]];
    instruction.result = piece.register;
  }
  instruction.op = type === piece.type ? MOVE : REINTERPRET[code.registers[instruction.result]];
  instruction.offset = 0;
}
