/** Reports changes to what is immutable (E0384, E0594, E0596). */

import { isArgument, type Capture, type Place, type Variable } from '@whittle/mir/internal';
import type { RawPtrTy, RefTy } from '@whittle/ty/internal';
import { captureSiteOf, type Access } from '../accesses.js';
import { capturePrefixOf, type BodyContext } from '../context.js';
import { adviseOnSharedPointer, overloadedSourceOf, suggestMut } from './advice.js';
import { addFault } from './fault.js';
import { namePlace, quotePlace } from './places.js';

export type Immutability =
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'captured'; readonly capture: Capture }
  | { readonly kind: 'pointer'; readonly pointer: Place; readonly ty: RefTy | RawPtrTy };

export class MutabilityErrors {
  /** When a variable is borrowed mutably more than once, the fault is in its declaration. */
  private readonly borrows = new Map<Variable, Access[]>();

  constructor(private readonly cx: BodyContext) {}

  reassigned(write: Access, variable: Variable): void {
    const { body, accesses } = this.cx;
    const { local } = write.place;
    const isParameter = isArgument(body, local);
    const name = `\`${variable.name}\``;
    const message = isParameter
      ? `cannot assign to immutable argument ${name}`
      : `cannot assign twice to immutable variable ${name}`;
    addFault(this.cx, 'E0384', write.span, message, (error) => {
      const first =
        variable.origin.kind === 'uninitialized'
          ? accesses.of(local).find(({ kind }) => kind === 'write')?.span
          : variable.span;
      error.primary(isParameter ? 'cannot assign to immutable argument' : 'cannot assign twice to immutable variable');
      if (first && first !== write.span && !isParameter) error.label(first, `first assignment to ${name}`);
      suggestMut(error, variable);
    });
  }

  immutable(access: Access, cause: Immutability): void {
    const { cx } = this;
    const isWrite = access.kind === 'write';
    const [subject, why] = this.describe(access.place, cause);
    const message = isWrite
      ? `cannot assign to ${subject}${why}`
      : `cannot borrow ${subject} as mutable${why.replace('which is', 'as it is')}`;
    const label = isWrite ? 'cannot assign' : 'cannot borrow as mutable';
    if (!isWrite && cause.kind === 'variable') return this.borrowedVariable(access, cause.variable, message);
    addFault(cx, isWrite ? 'E0594' : 'E0596', access.span, message, (error) => {
      error.primary(label);
      const site = captureSiteOf(access);
      if (site) error.label(site.kindSpan, 'mutable borrow occurs due to use in closure');
      if (cause.kind === 'pointer') adviseOnSharedPointer(cx, error, cause.pointer);
      else suggestMut(error, cause.kind === 'variable' ? cause.variable : cause.capture.variable);
    });
  }

  private borrowedVariable(access: Access, variable: Variable, message: string): void {
    const { tcx, faults } = this.cx;
    const known = this.borrows.get(variable);
    if (known) return void known.push(access);
    const all = [access];
    this.borrows.set(variable, all);
    const report = () => {
      const error = tcx.diagnostics.error('E0596', all.length > 1 ? variable.span : access.span, message);
      error.primary(all.length > 1 ? 'not mutable' : 'cannot borrow as mutable');
      if (variable.ty.kind === 'closure') error.note(`calling \`${variable.name}\` changes what it captures`);
      if (all.length > 1) for (const { span } of all.slice(0, 10)) error.label(span, 'cannot borrow as mutable');
      suggestMut(error, variable);
    };
    faults.push({ span: access.span, report });
  }

  private describe(place: Place, cause: Immutability): [subject: string, why: string] {
    const { cx } = this;
    const name = namePlace(cx, place);
    const subject = quotePlace(cx, place, 'data');
    if (cause.kind !== 'pointer') {
      const { variable } = cause.kind === 'variable' ? cause : cause.capture;

      return [subject, `, as ${name === variable.name ? 'it' : `\`${variable.name}\``} is not declared as mutable`];
    }
    const { pointer, ty } = cause;
    const { role } = cx.body.localInfo[pointer.local];
    const captured = capturePrefixOf(cx.body, place);
    if (role === 'staticAddress' && pointer.projection.length === 0) return [`immutable static item ${subject}`, ''];
    if (role === 'guardReference' && pointer.projection.length === 0)
      return [subject, ', as it is immutable for the pattern guard'];
    if (captured && pointer.projection.length < captured.length)
      return [subject, ', as it is a captured variable in a `Fn` closure'];
    const overloaded = overloadedSourceOf(cx, pointer);
    if (overloaded)
      return [`data in ${overloaded.syntax === 'index' ? 'an index' : 'a dereference'} of \`${overloaded.type}\``, ''];
    const kind = ty.kind === 'ref' ? 'a `&` reference' : 'a `*const` pointer';
    return name === null ? [`data in ${kind}`, ''] : [subject, `, which is behind ${kind}`];
  }
}
