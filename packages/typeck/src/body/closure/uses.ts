/** Finds how the body of a closure uses the places that are rooted in outer variables. */
import type { Span } from '@whittle/diagnostics/internal';
import { subpatternsOf, walkExpr } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';

import { builtinDeref, isScalar, variantOf, type Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';
import { positionOf } from '../pattern/tuple.js';
import type { Adjustment, CaptureKind, Place, PlaceProjection } from '../results.js';

export interface PlaceUse {
  readonly place: Place;
  readonly kind: CaptureKind;
  readonly span: Span;
}

export function findOuterUses(fcx: FnCtxt, closure: hir.ClosureExpr): PlaceUse[] {
  const finder = new UseFinder(fcx, new Set(closure.upvars.map(({ binding }) => binding)));
  if (closure.upvars.length > 0) finder.consume(closure.body);
  return finder.uses;
}

/** The type after the first `length` projections. */
export function typeOfPlace({ baseTy, projections }: Place, length = projections.length): Ty {
  return length === 0 ? baseTy : projections[length - 1].ty;
}

export function isCopyType(fcx: FnCtxt, span: Span, ty: Ty): boolean {
  if (isScalar(ty) || ty.kind === 'ref') return ty.kind !== 'ref' || !ty.mutable;
  return fcx.implements(span, 'copy', ty);
}

/** A place that is rooted in an outer variable. No capture reaches into an element, so `place` stops before one. */
interface OuterPlace {
  readonly place: Place;
  readonly isInElement: boolean;
  readonly ty: Ty;
}

/** Null stands for a temporary, or a place of the closure's own. */
type Operand = OuterPlace | null;

class UseFinder {
  readonly uses: PlaceUse[] = [];
  private readonly operands: hir.Visitor = { expr: (expr) => this.consume(expr) };

  constructor(
    private readonly fcx: FnCtxt,
    private readonly outer: ReadonlySet<number>,
  ) {}

  consume(expr: hir.Expr | null): void {
    if (expr) this.read(this.walk(expr), expr.span);
  }

  private read(operand: Operand, span: Span): void {
    if (operand) this.use(operand, isCopyType(this.fcx, span, operand.ty) ? 'ref' : 'value', span);
  }

  private use(operand: Operand, kind: CaptureKind, span: Span): void {
    if (operand) this.uses.push({ place: operand.place, kind, span });
  }

  /** Records the uses inside `expr`, and gives the place that it stands for after its adjustments. */
  private walk(expr: hir.Expr): Operand {
    let operand = this.walkUnadjusted(expr);
    for (const adjustment of this.fcx.adjustments[expr.id] ?? []) operand = this.adjust(operand, adjustment, expr.span);
    return operand;
  }

  private adjust(operand: Operand, { step }: Adjustment, span: Span): Operand {
    if (step.kind === 'deref') return this.deref(operand);
    if (step.kind === 'neverToAny' || step.kind === 'pointer') this.read(operand, span);
    else this.use(operand, step.mutable ? 'refMut' : 'ref', span);
    return null;
  }

  private walkUnadjusted(expr: hir.Expr): Operand {
    const { fcx } = this;
    const isOverloaded = fcx.typeDependentDefs[expr.id] !== undefined;
    switch (expr.kind) {
      case 'path': {
        const res = expr.path.kind === 'resolved' ? expr.path.path.res : null;
        if (res?.kind !== 'local' || !this.outer.has(res.binding)) return null;
        const ty = this.typeOf(expr.id);
        return { place: { variable: res.binding, baseTy: ty, projections: [] }, isInElement: false, ty };
      }
      case 'field':
        return this.field(this.walk(expr.base), fcx.fieldIndices[expr.id]?.[0] ?? 0, 0, this.typeOf(expr.id));
      case 'index': {
        const base = this.walk(expr.base);
        this.consume(expr.index);
        return this.element(base, this.typeOf(expr.id));
      }
      case 'unary':
        if (expr.operator === '*' && !isOverloaded) return this.deref(this.walk(expr.operand));
        this.consume(expr.operand);
        return null;
      default:
        this.walkValue(expr, isOverloaded);
        return null;
    }
  }

  private walkValue(expr: hir.Expr, isOverloaded: boolean): void {
    switch (expr.kind) {
      case 'borrow':
        return this.use(this.walk(expr.operand), expr.mutable ? 'refMut' : 'ref', expr.operand.span);
      case 'assign':
      case 'assignOp':
        if (isOverloaded) this.consume(expr.target);
        else this.use(this.walk(expr.target), 'refMut', expr.target.span);
        return this.consume(expr.value);
      case 'let':
        return this.match(this.walk(expr.value), expr.pattern, expr.value.span);
      case 'match': {
        const scrutinee = this.walk(expr.scrutinee);
        if (expr.arms.length === 0) this.use(scrutinee, 'ref', expr.scrutinee.span);
        for (const { pattern, guard, body } of expr.arms) {
          this.match(scrutinee, pattern, expr.scrutinee.span);
          this.consume(guard);
          this.consume(body);
        }
        return;
      }
      case 'struct':
        for (const { value } of expr.fields) this.consume(value);
        return this.walkBase(expr);
      case 'block':
        return this.walkBlock(expr.block);
      case 'loop':
        return this.walkBlock(expr.body);
      case 'closure':
        return this.walkCaptures(expr.def, expr.headSpan);
      case 'constBlock':
        return;
      default:
        return walkExpr(this.operands, expr);
    }
  }

  private walkBlock({ statements, tail }: hir.Block): void {
    for (const statement of statements) {
      if (statement.kind === 'expr') this.consume(statement.expr);
      else if (statement.value) this.match(this.walk(statement.value), statement.pattern, statement.value.span);
      if (statement.kind === 'let' && statement.else) this.walkBlock(statement.else);
    }
    this.consume(tail);
  }

  private walkBase({ id, base }: hir.StructExpr): void {
    if (!base) return;
    const operand = this.walk(base);
    const written = new Set(this.fcx.fieldIndices[id]);
    this.fcx.baseFieldTypes.get(id)?.forEach((ty, index) => {
      if (!written.has(index)) this.read(this.field(operand, index, 0, this.fcx.resolve(ty)), base.span);
    });
  }

  private walkCaptures(closure: DefId, span: Span): void {
    for (const { place, kind, ty } of this.fcx.closureCaptures.get(closure) ?? []) {
      if (!this.outer.has(place.variable)) continue;
      const operand = { place, isInElement: false, ty };
      if (kind === 'value') this.read(operand, span);
      else this.use(operand, kind, span);
    }
  }

  private match(outer: Operand, pattern: hir.Pattern, span: Span): void {
    const { fcx } = this;
    const operand = (fcx.patternAdjustments[pattern.id] ?? []).reduce((place) => this.deref(place), outer);
    if (!operand) return;
    switch (pattern.kind) {
      case 'binding': {
        const mode = fcx.bindingModes[pattern.id] ?? 'move';
        if (mode === 'move') this.read(operand, span);
        else this.use(operand, mode, span);
        return pattern.subpattern ? this.match(operand, pattern.subpattern, span) : undefined;
      }
      case 'literal':
      case 'range':
        return this.use(operand, 'ref', span);
      case 'ref':
      case 'box':
        return this.match(this.deref(operand), pattern.pattern, span);
      case 'or':
        return pattern.alternatives.forEach((alternative) => this.match(operand, alternative, span));
      case 'slice': {
        const testsLength = !pattern.rest || pattern.before.length + pattern.after.length > 0;
        if (operand.ty.kind === 'slice' && testsLength) this.use(operand, 'ref', span);
        for (const inner of subpatternsOf(pattern))
          this.match(this.element(operand, this.matchedType(inner)), inner, span);
        return;
      }
      case 'path':
      case 'struct':
      case 'tuple':
      case 'tupleStruct':
        return this.matchFields(operand, pattern, span);
      default:
    }
  }

  private matchFields(
    operand: OuterPlace,
    pattern: hir.PathPattern | hir.StructPattern | hir.TuplePattern | hir.TupleStructPattern,
    span: Span,
  ): void {
    const { tcx, typeDependentDefs, fieldIndices } = this.fcx;
    const res = pattern.kind !== 'tuple' && pattern.path.kind === 'resolved' ? pattern.path.path.res : null;
    const def = typeDependentDefs[pattern.id] ?? (res?.kind === 'def' ? res.def : null);
    const { ty } = operand;
    if (pattern.kind === 'path' && (!def || tcx.def(def).kind !== 'ctor')) return this.use(operand, 'ref', span);
    if (ty.kind === 'adt') {
      const adt = tcx.adtDef(ty.def);
      if (adt.variants.length > 1 || (adt.isNonExhaustive && !tcx.isLocal(adt.def))) this.use(operand, 'ref', span);
    }
    if (pattern.kind === 'path') return;
    const variant = def && variantOf(tcx, def);
    const count = variant?.fields.length ?? (ty.kind === 'tuple' ? ty.elements.length : 0);
    subpatternsOf(pattern).forEach((subpattern, at) => {
      const index = pattern.kind === 'struct' ? (fieldIndices[pattern.id]?.[at] ?? 0) : positionOf(pattern, at, count);
      this.match(this.field(operand, index, variant?.index ?? 0, this.matchedType(subpattern)), subpattern, span);
    });
  }

  /** The type of the value that a pattern is matched against. */
  private matchedType({ id }: hir.Pattern): Ty {
    const ty = this.fcx.resolve(this.fcx.patternAdjustments[id]?.[0] ?? this.fcx.nodeTypes[id]);
    return ty.kind === 'ref' && (this.fcx.bindingModes[id] ?? 'move') !== 'move' ? ty.pointee : ty;
  }

  private typeOf(id: number): Ty {
    return this.fcx.resolve(this.fcx.nodeTypes[id]);
  }

  private deref(operand: Operand): Operand {
    const ty = operand && builtinDeref(this.fcx.tcx, operand.ty, true);
    return ty && this.project(operand, { kind: 'deref', ty });
  }

  private field(operand: Operand, index: number, variant: number, ty: Ty): Operand {
    return this.project(operand, { kind: 'field', index, variant, ty });
  }

  private element(operand: Operand, ty: Ty): Operand {
    return operand && { place: operand.place, isInElement: true, ty };
  }

  private project(operand: Operand, projection: PlaceProjection): Operand {
    if (!operand || operand.isInElement) return this.element(operand, projection.ty);
    const { place } = operand;
    return {
      place: { ...place, projections: [...place.projections, projection] },
      isInElement: false,
      ty: projection.ty,
    };
  }
}
