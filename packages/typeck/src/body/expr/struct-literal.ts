/** Checks `Path { field: value, ..base }`. */
import { countOf, quotedListOf } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { fieldType, isAccessible, type Ty } from '@whittle/ty/internal';
import { expectedInputs } from '../calls/arguments.js';
import type { FnCtxt } from '../context.js';
import { reportUnknownFieldInLiteral } from '../errors/fields.js';
import { requireSized } from '../infer/bounds.js';
import { demandCoerce, demandSubtype } from '../infer/demand.js';
import type { Expectation } from '../infer/expectation.js';
import { fieldIndexOf, resolveStructPath, type StructTarget } from '../paths/struct.js';
import { checkExpr, checkHasType } from './expr.js';

export function checkStructLiteral(fcx: FnCtxt, expr: hir.StructExpr, expected: Expectation): Ty {
  const { tcx } = fcx;
  const target = resolveStructPath(fcx, expr);
  if (!target) {
    for (const { value } of expr.fields) checkExpr(fcx, value);
    if (expr.base) checkExpr(fcx, expr.base);
    return fcx.errorType();
  }
  const { adt, variant, ty } = target;
  if (variant.isNonExhaustive && !tcx.isLocal(adt.def)) {
    const what = adt.kind === 'enum' ? 'variant' : adt.kind;
    fcx.error('E0639', expr.span, `cannot create non-exhaustive ${what} using struct expression`);
  }
  const [hinted] = expectedInputs(fcx, expr.path.span, expected, ty, [ty]) ?? [ty];
  demandSubtype(fcx, expr.path.span, hinted, ty);
  if (adt.kind === 'union' && expr.fields.length !== 1) {
    fcx.error('E0784', expr.path.span, 'union expressions should have exactly one field');
  }
  const given = checkFields(fcx, expr, target);
  if (expr.base) checkBase(fcx, expr, expr.base, target);
  else if (given && adt.kind !== 'union' && given.size < variant.fields.length)
    reportMissingFields(fcx, expr, target, given);
  // An unsized return type is reported with the signature.
  if (ty !== fcx.returnScope?.expected)
    requireSized(fcx, expr.span, ty, 'structs must have a statically known size to be initialized');
  return ty;
}

/** Gives the fields that are written, by index; null if one of them is wrong. */
function checkFields(fcx: FnCtxt, expr: hir.StructExpr, target: StructTarget): Map<number, hir.FieldInit> | null {
  const { variant, ty } = target;
  const given = new Map<number, hir.FieldInit>();
  fcx.fieldIndices[expr.id] = expr.fields.map((field) => {
    const { name, span } = field.name;
    const index = fieldIndexOf(fcx.tcx, variant, name);
    const earlier = given.get(index);
    if (index < 0) reportUnknownFieldInLiteral(fcx, expr, target, field);
    if (earlier) {
      fcx
        .error('E0062', span, `field \`${name}\` specified more than once`)
        .primary('used more than once')
        .label(earlier.name.span, `first use of \`${name}\``);
    }
    const isValid = index >= 0 && !earlier;
    if (isValid) given.set(index, field);
    const fieldTy = isValid
      ? fcx.normalize(field.span, fieldType(fcx.tcx, variant.fields[index], ty.args))
      : fcx.errorType();
    const found = checkExpr(fcx, field.value, fieldTy);
    const lacksComma = field === swallowedBase(fcx, expr) && given.size < variant.fields.length;
    if (!lacksComma) demandCoerce(fcx, field.value, found, fieldTy);
    return index;
  });
  return given.size === expr.fields.length ? given : null;
}

/** The last field, if it reads as a range because the comma before `..base` was left out. */
function swallowedBase({ tcx }: FnCtxt, { fields, base }: hir.StructExpr): hir.FieldInit | null {
  const last = fields.at(-1);
  const res = last?.value.kind === 'struct' && last.value.path.kind === 'resolved' ? last.value.path.path.res : null;
  return last && !base && res?.kind === 'def' && tcx.isLangItem(res.def, 'Range') ? last : null;
}

function checkBase(fcx: FnCtxt, expr: hir.StructExpr, base: hir.Expr, { adt, variant, ty }: StructTarget): void {
  checkHasType(fcx, base, ty);
  if (adt.kind !== 'struct') fcx.error('E0436', base.span, 'functional record update syntax requires a struct');
  fcx.baseFieldTypes.set(
    expr.id,
    variant.fields.map((field) => fcx.normalize(expr.span, fieldType(fcx.tcx, field, ty.args))),
  );
}

function reportMissingFields(
  fcx: FnCtxt,
  expr: hir.StructExpr,
  target: StructTarget,
  given: ReadonlyMap<number, unknown>,
): void {
  const { tcx } = fcx;
  const missing = target.variant.fields.filter((_, index) => !given.has(index));
  const name = fcx.show(target.ty);
  if (missing.some(({ def }) => !isAccessible(tcx, tcx.def(def).visibility, fcx.module))) {
    fcx.error(null, expr.path.span, `cannot construct ${name} with struct literal syntax due to private fields`);
    return;
  }
  const names = missing.map((field) => field.name).sort();
  const listed =
    names.length <= 3
      ? quotedListOf(names)
      : `\`${names.slice(0, 3).join('`, `')}\` and ${countOf(names.length - 3, 'other field')}`;
  const error = fcx
    .error(
      'E0063',
      expr.path.span,
      `missing ${names.length === 1 ? 'field' : 'fields'} ${listed} in initializer of ${name}`,
    )
    .primary(`missing ${listed}`);
  const range = swallowedBase(fcx, expr);
  if (range)
    error.help(
      'this is read as a range: to take the other fields from a value, put a comma before `..`',
      range.value.span,
    );
}
