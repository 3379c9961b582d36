/** Checks that the body of a constant, a static or a `const fn` does only what can be done while compiling. */
import { STANDARD_LIBRARY } from '@whittle/hir/internal';
import { defineQuery, printTy, type TyCtxt } from '@whittle/ty/internal';

import type { Statement } from '../syntax/body.js';
import type { BodyOwner, BuiltBody } from '../syntax/built.js';
import { operandTy, placeTy } from '../syntax/typing.js';
import { isComparison, isMutableBorrow } from '../syntax/values.js';
import { checkConstCall } from './const-calls.js';
import { HAS_CELL, NEEDS_DROP } from './qualities.js';
import { QualityFlow } from './quality-flow.js';

const CONTEXTS: Partial<Record<BodyOwner, string>> = {
  constFn: 'constant functions',
  const: 'constants',
  static: 'statics',
  staticMut: 'statics',
};

/** Reports the faults the first time. The standard library is trusted, since it relies on finer rules than these. */
export function isValidAtCompileTime(tcx: TyCtxt, body: BuiltBody): boolean {
  const runsLater = body.owner === 'fn' || body.owner === 'closure';
  return runsLater || tcx.crate.features.includes(STANDARD_LIBRARY) || passesConstChecks(tcx, body);
}

const passesConstChecks = defineQuery('passesConstChecks', (tcx, body: BuiltBody): boolean => {
  const { errorCount } = tcx.diagnostics;
  new ConstChecker(tcx, body, CONTEXTS[body.owner] ?? 'constants').check();
  return tcx.diagnostics.errorCount === errorCount;
});

class ConstChecker {
  private readonly drops: QualityFlow;
  private readonly cells: QualityFlow;
  /** A borrowed local without an end of storage becomes part of the result. */
  private readonly transient = new Set<number>();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly body: BuiltBody,
    private readonly context: string,
  ) {
    this.drops = new QualityFlow(tcx, body, NEEDS_DROP);
    this.cells = new QualityFlow(tcx, body, HAS_CELL);
    for (const { statements } of body.blocks) {
      for (const statement of statements) if (statement.kind === 'storageDead') this.transient.add(statement.local);
    }
  }

  check(): void {
    const { tcx, body, context } = this;
    const returns = body.blocks.some(({ terminator }) => terminator.kind === 'return');
    body.blocks.forEach(({ statements, terminator, isCleanup }, block) => {
      if (isCleanup) return;
      statements.forEach((statement, index) => {
        if (statement.kind !== 'assign') return;
        this.checkOperation(statement);
        if (returns && body.owner !== 'constFn') this.checkEscapingBorrow(statement, block, index);
      });
      if (terminator.kind === 'call') checkConstCall(tcx, body, terminator, context);
      if (terminator.kind !== 'drop' || !this.drops.placeHas(terminator.place, block, statements.length)) return;
      const { place } = terminator;
      const span = place.projection.length === 0 ? body.localInfo[place.local].span : terminator.span;
      const ty = printTy(tcx, placeTy(tcx, body.locals, place));
      tcx.diagnostics
        .error('E0493', span, `destructor of \`${ty}\` cannot be evaluated at compile-time`)
        .primary(`the destructor for this type cannot be evaluated in ${context}`)
        .label(terminator.span, 'value is dropped here');
    });
  }

  private checkOperation({ rvalue, span }: Statement): void {
    const { tcx, body } = this;
    if (rvalue.kind === 'cast' && rvalue.cast === 'pointerToAddress') {
      tcx.diagnostics.error(null, span, 'pointers cannot be cast to integers during const eval');
    } else if (rvalue.kind === 'binary' && isComparison(rvalue.op)) {
      const { kind } = operandTy(tcx, body.locals, rvalue.left);
      if (kind !== 'rawPtr' && kind !== 'fnPtr') return;
      tcx.diagnostics.error('E0658', span, 'pointers cannot be reliably compared during const eval');
    }
  }

  private checkEscapingBorrow({ rvalue, span }: Statement, block: number, index: number): void {
    const { tcx, body, context } = this;
    if (rvalue.kind !== 'ref' && rvalue.kind !== 'rawPointer') return;
    const { place } = rvalue;
    if (this.transient.has(place.local) || place.projection.some(({ kind }) => kind === 'deref')) return;
    if (rvalue.kind === 'ref' ? isMutableBorrow(rvalue.borrow) : rvalue.mutable) {
      if (body.owner === 'staticMut') return;
      tcx.diagnostics.error(
        'E0764',
        span,
        `mutable borrows of temporaries are not allowed in the final value of ${context}`,
      );
    } else if (this.cells.placeHas(place, block, index)) {
      tcx.diagnostics
        .error(
          'E0492',
          span,
          `interior mutable shared borrows of temporaries are not allowed in the final value of ${context}`,
        )
        .help('put the value in a `static` of its own, and borrow that');
    }
  }
}
