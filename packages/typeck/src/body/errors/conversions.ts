/** Suggests the small edit that would give an expression the expected type. */
import { endOf, makeSpan, startOf, type DiagnosticBuilder } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';

import {
  boxedType,
  eraseBoundRegions,
  fieldType,
  intRange,
  isNumeric,
  printTy,
  substitute,
  type Ty,
} from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { canCoerce } from '../infer/coerce.js';
import type { Mismatch } from './mismatch.js';

export function suggestConversion(fcx: FnCtxt, error: DiagnosticBuilder, expr: hir.Expr, mismatch: Mismatch): void {
  if (fcx.tcx.diagnostics.sourceMap.hygiene.expansionOf(expr.span)) return;
  const edit = findEdit(fcx, expr, fcx.resolve(mismatch.expected), fcx.resolve(mismatch.found));
  if (!edit) return;
  const text = fcx.tcx.diagnostics.sourceMap.snippet(expr.span);
  const needsParentheses =
    !edit.wraps && (expr.kind === 'binary' || expr.kind === 'cast' || (edit.after && expr.kind === 'unary'));
  const [before, after] = [edit.before ?? '', edit.after ?? ''];
  if (edit.replaceWith !== undefined) error.suggest(edit.message, expr.span, edit.replaceWith);
  else if (edit.removesBorrow && expr.kind === 'borrow') {
    error.suggest(edit.message, makeSpan(expr.span.file, expr.span.lo, expr.operand.span.lo), before);
  } else if (needsParentheses) error.suggest(edit.message, expr.span, `${before}(${text})${after}`);
  else if (before && after) error.suggest(edit.message, expr.span, `${before}${text}${after}`);
  else error.suggest(edit.message, before ? startOf(expr.span) : endOf(expr.span), before + after);
}

interface Edit {
  readonly message: string;
  readonly before?: string;
  readonly after?: string;
  /** Whether `before` and `after` bracket the expression by themselves. */
  readonly wraps?: boolean;
  readonly removesBorrow?: boolean;
  readonly replaceWith?: string;
}

function findEdit(fcx: FnCtxt, expr: hir.Expr, expected: Ty, found: Ty): Edit | null {
  const { tcx } = fcx;
  const fits = (ty: Ty, target = expected): boolean => canCoerce(fcx, expr.span, ty, target);
  const sig = found.kind === 'fnDef' ? eraseBoundRegions(tcx, substitute(tcx, tcx.fnSig(found.def), found.args)) : null;
  if (sig && fits(sig.output))
    return { message: 'use parentheses to call this function', after: sig.inputs.length === 0 ? '()' : '(..)' };
  const text = editForText(fcx, expr, expected, found);
  if (text) return text;
  if (isNumeric(expected) && isNumeric(found)) return editForNumber(fcx, expr, expected, found);
  if (expr.kind === 'borrow' && found.kind === 'ref') {
    if (fits(found.pointee)) return { message: 'consider removing the borrow', removesBorrow: true };
    if (fits(fcx.mkRef(found.pointee, true)))
      return { message: 'consider changing the borrow to be mutable', before: '&mut ', removesBorrow: true };
  }
  if (expected.kind === 'ref' && fits(fcx.mkRef(found, expected.mutable))) {
    return expected.mutable
      ? { message: 'consider mutably borrowing here', before: '&mut ' }
      : { message: 'consider borrowing here', before: '&' };
  }
  if (found.kind === 'ref' && fits(found.pointee)) {
    const isPlain = expected.kind !== 'adt' && expected.kind !== 'param';
    return isPlain
      ? { message: 'consider dereferencing the borrow', before: '*' }
      : { message: 'consider cloning the value', after: '.clone()' };
  }
  const [boxed, unboxed] = [boxedType(tcx, expected), boxedType(tcx, found)];
  if (unboxed && fits(unboxed)) return { message: 'consider unboxing the value', before: '*' };
  if (boxed && (boxed.kind === 'dynamic' || fits(found, boxed))) {
    return { message: 'store this in the heap by calling `Box::new`', before: 'Box::new(', after: ')', wraps: true };
  }
  return editForEnum(fcx, expected, found, fits);
}

function editForText(fcx: FnCtxt, expr: hir.Expr, expected: Ty, found: Ty): Edit | null {
  const { tcx } = fcx;
  const isStr = (ty: Ty): boolean => ty.kind === 'ref' && ty.pointee.kind === 'str';
  const literal = expr.kind === 'literal' ? expr.literal : null;
  if (
    expected.kind === 'adt' &&
    tcx.isLangItem(expected.def, 'String') &&
    (isStr(found) || found.kind === 'char' || isNumeric(found))
  ) {
    return { message: 'try using a conversion method', after: '.to_string()' };
  }
  const inner = tcx.diagnostics.sourceMap.snippet(expr.span).slice(1, -1);
  if (expected.kind === 'char' && literal?.kind === 'str' && [...literal.value].length === 1) {
    return { message: 'if you meant to write a `char` literal, use single quotes', replaceWith: `'${inner}'` };
  }
  if (isStr(expected) && literal?.kind === 'char') {
    return { message: 'if you meant to write a string literal, use double quotes', replaceWith: `"${inner}"` };
  }
  const isVec = expected.kind === 'adt' && tcx.def(expected.def).name === 'Vec';
  if (isVec && found.kind === 'adt' && fcx.implements(expr.span, 'iterator', found)) {
    return { message: 'consider gathering the items of the iterator', after: '.collect()' };
  }
  return isVec && found.kind === 'array' ? { message: 'try using a conversion method', after: '.to_vec()' } : null;
}

function editForNumber(fcx: FnCtxt, expr: hir.Expr, expected: Ty, found: Ty): Edit | null {
  if (expected.kind === 'infer') return null;
  if (found.kind === 'infer')
    return expr.kind === 'literal' && expected.kind === 'float'
      ? { message: 'use a float literal', after: '.0' }
      : null;
  const conversion = `you can convert ${fcx.show(found)} to ${fcx.show(expected)}`;
  if (expected.kind !== 'int' || found.kind !== 'int')
    return { message: conversion, after: ` as ${printTy(fcx.tcx, expected)}` };
  const [to, from] = [intRange(expected), intRange(found)];
  const isLossless =
    to.min <= from.min && to.max >= from.max && ![expected, found].some(({ name }) => name.endsWith('size'));
  if (isLossless) return { message: conversion, after: '.into()' };
  return { message: `${conversion} and panic if the converted value doesn't fit`, after: '.try_into().unwrap()' };
}

function editForEnum(fcx: FnCtxt, expected: Ty, found: Ty, fits: (ty: Ty, target?: Ty) => boolean): Edit | null {
  const { tcx } = fcx;
  const payloads = (ty: Ty) =>
    ty.kind !== 'adt' || tcx.adtDef(ty.def).kind !== 'enum'
      ? []
      : tcx
          .adtDef(ty.def)
          .variants.filter(({ shape, fields }) => shape === 'tuple' && fields.length === 1)
          .map(({ name, fields }) => ({
            name,
            ty: fieldType(tcx, fields[0], ty.args),
            isLocal: tcx.isLocal(ty.def),
            owner: tcx.def(ty.def).name,
          }));
  const wrapper = payloads(expected).find(({ ty }) => fits(found, ty));
  if (wrapper) {
    const name = wrapper.isLocal ? `${wrapper.owner}::${wrapper.name}` : wrapper.name;
    return { message: `try wrapping the expression in \`${name}\``, before: `${name}(`, after: ')', wraps: true };
  }
  const inner = payloads(found).find(({ name, ty }) => (name === 'Some' || name === 'Ok') && fits(ty));
  return inner
    ? {
        message: `take the value out of the \`${inner.owner}\` with \`?\` or a \`match\`, or panic where there is none`,
        after: '.expect("REASON")',
      }
    : null;
}
