/** Lists what a body does to its places, in order. Every later check reads this list instead of the statements. */
import type { Span } from '@whittle/diagnostics/internal';
import { edgeCount, localPlace, operandAt, successorAt, type BlockId, type Rvalue } from '@whittle/mir/internal';
import type { BorrowKind, BuiltBody, BuiltStatement, CaptureSite, Local } from '@whittle/mir/internal';
import type { Place, Statement, Terminator } from '@whittle/mir/internal';
import { Flags } from '@whittle/ty/internal';
import { firstWhere, type Point } from './points.js';

export type AccessKind =
  | 'copy'
  | 'move'
  /** Taking a raw pointer counts as a borrow that ends at once. */
  | BorrowKind
  /** The first use of a two-phase borrow, from which on it is exclusive. */
  | 'activate'
  | 'discriminant'
  | 'length'
  | 'write'
  /** The drop of the old value before a `write`. */
  | 'replace'
  | 'drop'
  | 'storageDead'
  /** These two conflict with no borrow. The first needs the place to be initialized. */
  | 'fakeRead'
  | 'mention';

export interface Access {
  readonly kind: AccessKind;
  readonly place: Place;
  readonly point: Point;
  readonly span: Span;
  readonly node: BuiltStatement | Terminator;
  readonly block: BlockId;
  /** The one after it with the same local. */
  next: Access | null;
}

export class Accesses {
  readonly all: Access[] = [];
  /** Whether some edge leads back. Without one, control passes the points in their order. */
  readonly hasLoops: boolean = false;
  private readonly firsts: (Access | undefined)[];
  private readonly lasts: (Access | undefined)[];
  private lists: (Access[] | undefined)[] | null = null;
  /** The two-phase borrows that wait for their use, by the local that holds them. */
  private reserved: Map<Local, Access> | null = null;
  private activations: Map<Point, Point> | null = null;
  private block: BlockId = 0;
  private point: Point = 0;

  constructor(private readonly body: BuiltBody) {
    const { blocks, locals } = body;
    this.firsts = new Array(locals.length);
    this.lasts = new Array(locals.length);
    for (; this.block < blocks.length; this.block++, this.point++) {
      const { statements, terminator } = blocks[this.block];
      for (let index = 0; index < statements.length; index++, this.point++) this.addStatement(statements[index]);
      this.addTerminator(terminator);
      for (let edge = edgeCount(terminator) - 1; edge >= 0; edge--)
        this.hasLoops ||= successorAt(terminator, edge) <= this.block;
    }
  }

  firstOf(local: Local): Access | null {
    return this.firsts[local] ?? null;
  }

  of(local: Local): readonly Access[] {
    const lists = (this.lists ??= new Array<Access[] | undefined>(this.firsts.length));
    let list = lists[local];
    if (list) return list;
    list = lists[local] = [];
    for (let access = this.firstOf(local); access; access = access.next) list.push(access);
    return list;
  }

  /** The point at which a two-phase borrow, known by its own point, is activated. */
  activationOf(borrow: Point): Point | undefined {
    return this.activations?.get(borrow);
  }

  /** Those of `local` from the point `first` to the point `last`. */
  between(local: Local, first: Point, last: Point): Access[] {
    const accesses = this.of(local);
    const start = firstWhere(accesses, ({ point }) => point >= first);
    let end = start;
    while (end < accesses.length && accesses[end].point <= last) end++;
    return accesses.slice(start, end);
  }

  private addStatement(statement: BuiltStatement): void {
    switch (statement.kind) {
      case 'assign':
        return this.addAssignment(statement);
      case 'storageDead':
        return this.add('storageDead', localPlace(statement.local), statement);
      case 'fakeRead':
        return this.add(
          statement.cause === 'mention' || statement.cause === 'guard' ? 'mention' : 'fakeRead',
          statement.place,
          statement,
        );
      case 'ascribe':
        return this.add('mention', statement.place, statement);
    }
  }

  private addAssignment(statement: Statement): void {
    const { place, rvalue } = statement;
    this.addOperands(rvalue, statement);
    if (rvalue.kind === 'ref') {
      const isTwoPhase = rvalue.borrow === 'twoPhase' && this.body.localInfo[place.local].role === 'operand';
      this.add(rvalue.borrow === 'twoPhase' && !isTwoPhase ? 'mutable' : rvalue.borrow, rvalue.place, statement);
      const borrow = this.all[this.all.length - 1];
      this.add('write', place, statement);
      if (isTwoPhase) (this.reserved ??= new Map()).set(place.local, borrow);
      return;
    }
    if (rvalue.kind === 'rawPointer') this.add(rvalue.mutable ? 'mutable' : 'shared', rvalue.place, statement);
    if (rvalue.kind === 'length' || rvalue.kind === 'discriminant') this.add(rvalue.kind, rvalue.place, statement);
    this.add('write', place, statement);
  }

  private addTerminator(terminator: Terminator): void {
    this.addOperands(terminator, terminator);
    if (terminator.kind === 'switchVariant') this.add('discriminant', terminator.place, terminator);
    if (terminator.kind === 'drop') this.add(terminator.isReplace ? 'replace' : 'drop', terminator.place, terminator);
    if (terminator.kind === 'call' || terminator.kind === 'checked')
      this.add('write', terminator.destination, terminator);
  }

  private addOperands(reader: Rvalue | Terminator, node: Access['node']): void {
    for (let index = 0, operand; (operand = operandAt(reader, index)); index++)
      if (operand.kind !== 'const') this.add(operand.kind, operand.place, node, operand.span);
  }

  private add(kind: AccessKind, place: Place, node: Access['node'], span: Span = node.span): void {
    const { local } = place;
    const isPlain = place.projection.length === 0 && (this.body.locals[local].flags & Flags.erasedRegion) === 0;
    if (isPlain && this.body.localInfo[local].role === 'operand') return;
    const borrow = kind === 'drop' ? undefined : this.reserved?.get(local);
    if (borrow) {
      this.reserved?.delete(local);
      (this.activations ??= new Map()).set(borrow.point, this.point);
      this.add('activate', borrow.place, node, fullSpanOf(node));
    }
    const access: Access = { kind, place, point: this.point, span, node, block: this.block, next: null };
    this.all.push(access);
    const last = this.lasts[local];
    if (last) last.next = access;
    else this.firsts[local] = access;
    this.lasts[local] = access;
  }
}

/** Where the access is made in order to build a closure. */
export function captureSiteOf({ node }: Access): CaptureSite | null {
  return node.kind === 'assign' ? (node.capture ?? null) : null;
}

/** For a call, the whole expression. */
export function fullSpanOf(node: Access['node']): Span {
  return node.kind === 'call' ? (node.source?.span ?? node.span) : node.span;
}

/** Whether the access ends the local's old value without reading it. */
export function overwritesLocal({ kind, place }: Access): boolean {
  return (kind === 'write' || kind === 'storageDead') && place.projection.length === 0;
}

export function dropsLocal({ kind, place }: Access): boolean {
  return (kind === 'drop' || kind === 'replace') && place.projection.length === 0;
}
