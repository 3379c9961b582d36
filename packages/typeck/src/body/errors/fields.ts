/** Reports fields that do not exist or cannot be named. */
import { endOf, nearestSpelling, quotedListOf, type DiagnosticBuilder } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { isAccessible, isNumeric, printDefPath, type Ty, type VariantDef } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { findField } from '../expr/field.js';
import { Autoderef } from '../infer/autoderef.js';
import { probeMethod } from '../method/probe.js';
import type { StructTarget } from '../paths/struct.js';

export function reportPrivateField(fcx: FnCtxt, { name, span }: hir.Ident, owner: Ty): void {
  const what =
    owner.kind === 'adt' ? `${fcx.tcx.def(owner.def).kind} \`${fcx.tcx.def(owner.def).name}\`` : fcx.show(owner);
  const error = fcx.error('E0616', span, `field \`${name}\` of ${what} is private`).primary('private field');
  if (hasMethod(fcx, { name, span }, owner))
    error.suggest(`a method \`${name}\` also exists, call it with parentheses`, endOf(span), '()');
}

export function reportNoField(fcx: FnCtxt, expr: hir.FieldExpr, base: Ty): void {
  const { name, span } = expr.name;
  if (fcx.hasError(base) || name === '') return;
  if (hasMethod(fcx, expr.name, base)) {
    fcx
      .error('E0615', span, `attempted to take value of method \`${name}\` on type ${fcx.show(base)}`)
      .primary('method, not a field')
      .suggest('use parentheses to call the method', endOf(span), '()');
    return;
  }
  if (isNumeric(base) || base.kind === 'bool' || base.kind === 'char') {
    fcx.error('E0610', span, `${fcx.show(base)} is a primitive type and therefore doesn't have fields`);
    return;
  }
  const error = fcx.error('E0609', span, `no field \`${name}\` on type ${fcx.show(base)}`).primary('unknown field');
  const steps = new Autoderef(fcx, span, base, false);
  do {
    const { ty } = steps;
    const adt = ty.kind === 'adt' ? fcx.tcx.adtDef(ty.def) : null;
    if (adt && adt.kind !== 'enum' && suggestFields(fcx, error, expr.name, adt.variants[0], [])) return;
    if (ty.kind === 'rawPtr') error.help('a raw pointer has to be dereferenced first: `(*pointer).field`');
    if ((ty.kind === 'array' || ty.kind === 'slice') && /^\d/.test(name))
      error.help(`use indexing instead: \`[${name}]\``);
    const inner = ty.kind === 'adt' && adt?.kind === 'enum' ? ty.args.at(0) : undefined;
    if (inner?.sort === 'type' && findField(fcx, span, inner, name))
      error.help(`the ${fcx.show(inner)} inside has this field: take it out first`);
  } while (steps.advance());
}

export function reportUnknownFieldInLiteral(
  fcx: FnCtxt,
  expr: hir.StructExpr,
  { adt, variant, ty }: StructTarget,
  field: hir.FieldInit,
): void {
  const { name, span } = field.name;
  const isVariant = adt.kind === 'enum';
  const what = isVariant ? `variant \`${printDefPath(fcx.tcx, variant.def)}\`` : `${adt.kind} ${fcx.show(ty)}`;
  const error = fcx
    .error(isVariant ? 'E0559' : 'E0560', span, `${what} has no field named \`${name}\``)
    .primary('unknown field');
  if (variant.shape === 'tuple')
    error.help(`it is a tuple ${isVariant ? 'variant' : 'struct'}: write its fields in parentheses`);
  else
    suggestFields(
      fcx,
      error,
      field.name,
      variant,
      expr.fields.map((written) => written.name.name),
    );
}

function suggestFields(
  fcx: FnCtxt,
  error: DiagnosticBuilder,
  ident: hir.Ident,
  variant: VariantDef,
  taken: readonly string[],
): boolean {
  const { tcx } = fcx;
  const names = variant.fields
    .filter(({ def, name }) => isAccessible(tcx, tcx.def(def).visibility, fcx.module) && !taken.includes(name))
    .map(({ name }) => name);
  const near = nearestSpelling(ident.name, names);
  if (near) error.suggest('a field with a similar name exists', ident.span, near);
  else if (names.length > 0)
    error.note(`available fields are: ${quotedListOf(names.slice(0, 6))}${names.length > 6 ? ', ...' : ''}`);
  return names.length > 0;
}

function hasMethod(fcx: FnCtxt, { name, span }: hir.Ident, selfTy: Ty): boolean {
  const probed = probeMethod(fcx, { name, span, selfTy, traits: fcx.tcx.traitsWithItem(name) });
  return probed.kind === 'found' || probed.kind === 'ambiguous';
}
