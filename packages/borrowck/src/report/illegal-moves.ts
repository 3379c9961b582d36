/** Reports moves out of places that cannot be left empty (E0507, E0508, E0509). */
import type { Span } from '@whittle/diagnostics/internal';
import { placeTy, printPlace, type MoveObstacle, type Variable } from '@whittle/mir/internal';
import { printTy } from '@whittle/ty/internal';
import { captureSiteOf, type Access } from '../accesses.js';
import { capturePrefixOf, type BodyContext } from '../context.js';
import { adviseOnMove, overloadedSourceOf, whyItMoves } from './advice.js';
import { addFault } from './fault.js';
import { namePlace, quotePlace } from './places.js';

export class IllegalMoves {
  /** The variables of one pattern share an error, which points at the value that is matched. */
  private readonly patterns = new Map<string, Variable[]>();

  constructor(private readonly cx: BodyContext) {}

  report(move: Access, obstacle: MoveObstacle): void {
    const { cx } = this;
    const { tcx, body } = cx;
    const variable = this.boundVariable(move);
    const span: Span = variable?.origin.span ?? move.span;
    const key = `${span.lo} ${span.hi} ${span.ctxt} ${printPlace(obstacle.base)}`;
    const known = this.patterns.get(key);
    const variables = known ?? [];
    if (variable) variables.push(variable);
    if (known) return;
    this.patterns.set(key, variables);
    const [code, message] = this.describe(move, obstacle);
    addFault(cx, code, span, message, (error) => {
      for (const { name, ty, span: bound } of variables)
        error.label(bound, `data moved here; ${whyItMoves(cx, `\`${name}\``, ty)}`);
      if (variables.length === 0)
        error.primary(whyItMoves(cx, quotePlace(cx, move.place), placeTy(tcx, body.locals, move.place)));
      const site = captureSiteOf(move);
      if (site) error.label(site.kindSpan, 'move occurs due to use in closure');
      adviseOnMove(cx, error, move);
    });
  }

  private boundVariable({ node, span }: Access): Variable | null {
    const info = node.kind === 'assign' ? this.cx.body.localInfo[node.place.local] : null;
    if (info?.role !== 'variable' || node.kind !== 'assign' || node.place.projection.length > 0) return null;
    const { origin } = info.variable;
    const isInInitializer = origin.kind === 'let' && origin.span.lo <= span.lo && span.hi <= origin.span.hi;
    return origin.kind === 'uninitialized' || isInInitializer || node.span !== span ? null : info.variable;
  }

  private describe({ place }: Access, { kind, base, ty }: MoveObstacle): [code: string, message: string] {
    const { cx } = this;
    const { tcx, body } = cx;
    const type = `\`${printTy(tcx, ty)}\``;
    if (kind === 'destructor') return ['E0509', `cannot move out of type ${type}, which implements the \`Drop\` trait`];
    if (kind === 'element') return ['E0508', `cannot move out of type ${type}, a non-copy ${ty.kind}`];
    const { role } = body.localInfo[place.local];
    const name = quotePlace(cx, place);
    if (role === 'staticAddress') return ['E0507', `cannot move out of static item ${name}`];
    if (role === 'guardReference') return ['E0507', `cannot move out of ${name} in pattern guard`];
    const pointee = ty.kind === 'ref' || ty.kind === 'rawPtr' ? ty.pointee : ty;
    if (
      pointee.kind === 'slice' ||
      (pointee.kind === 'array' && place.projection.length > base.projection.length + 1)
    ) {
      return ['E0508', `cannot move out of type \`${printTy(tcx, pointee)}\`, a non-copy ${pointee.kind}`];
    }
    const isMutable = ty.kind === 'ref' && ty.mutable;
    const captured = capturePrefixOf(body, place);
    if (captured && base.projection.length < captured.length) {
      const self = body.locals[1];
      return [
        'E0507',
        `cannot move out of ${name}, a captured variable in an \`${self.kind === 'ref' && self.mutable ? 'FnMut' : 'Fn'}\` closure`,
      ];
    }
    const overloaded = overloadedSourceOf(cx, base);
    if (overloaded)
      return [
        'E0507',
        `cannot move out of ${overloaded.syntax === 'index' ? 'index' : 'dereference'} of \`${overloaded.type}\``,
      ];
    const pointer = ty.kind === 'rawPtr' ? 'a raw pointer' : `a ${isMutable ? 'mutable' : 'shared'} reference`;
    return [
      'E0507',
      namePlace(cx, place) ? `cannot move out of ${name} which is behind ${pointer}` : `cannot move out of ${pointer}`,
    ];
  }
}
