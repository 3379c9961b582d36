/** Checks structs, unions and enums: their fields, parameters, discriminants and `repr`. */
import { visitType, walkType } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { isCopy, isTriviallySized, needsDrop, normalizeErasingRegions } from '@whittle/solver/internal';
import { allFields, referencesError, walk, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { evaluateDiscriminant } from '../../collect/adts.js';
import { fieldsOfItem, type AdtItem } from '../../collect/hir-index.js';
import { paramOfType } from '../../collect/lower/paths.js';
import { Proof } from '../proof.js';
import { checkWhereClauses } from './generics.js';
import { checkRepr } from './repr.js';

export function checkAdt(tcx: TyCtxt, node: AdtItem): void {
  const proof = new Proof(tcx, node.def);
  const fields = fieldsOfItem(node);
  fields.forEach((field, i) => {
    const ty = tcx.typeOf(field.def);
    proof.requireWrittenWellFormed(ty, field.type);
    const rule = sizedFieldRule(tcx, node, ty, i === fields.length - 1);
    if (rule && !isTriviallySized(tcx, ty)) proof.requireLangTrait(ty, 'sized', field.type.span, rule);
  });
  checkWhereClauses(proof);
  proof.finish();
  checkParamsAreUsed(tcx, node);
  checkRepr(tcx, node);
  if (node.kind === 'enum') checkDiscriminants(tcx, node);
  if (node.kind === 'union') checkUnionFields(tcx, node);
}

/** Why the field must be `Sized`, or null where it need not be. */
function sizedFieldRule(tcx: TyCtxt, { kind, def }: AdtItem, ty: Ty, isLast: boolean): string | null {
  if (kind !== 'struct')
    return `no field of ${kind === 'enum' ? 'an enum variant' : 'a union'} may have a dynamically sized type`;
  if (!isLast) return 'only the last field of a struct may have a dynamically sized type';
  if (tcx.adtDef(def).repr.pack === null || !needsDrop(tcx, tcx.paramEnvOf(def), ty)) return null;
  return 'the last field of a packed struct may only be dynamically sized if it does not need drop to be run';
}

/** A parameter that no field uses would have no variance. One that a projection in a bound fixes counts as used. */
function checkParamsAreUsed(tcx: TyCtxt, node: AdtItem): void {
  const { def } = node;
  const { params } = tcx.genericsOf(def);
  if (params.length === 0) return;
  const variances = tcx.variancesOf(def);
  const used = new Set(params.flatMap(({ index }) => (variances[index] === 'bivariant' ? [] : [index])));
  if (used.size === params.length) return;
  const fieldTypes = allFields(tcx.adtDef(def)).map((field) => tcx.typeOf(field.def));
  if (referencesError(fieldTypes)) return;
  addProjectedParams(tcx, def, used);
  const mentioned = paramsIn(fieldTypes, true);
  for (const { def: param, index, kind, name, span } of params) {
    const isInRejectedArgument =
      !mentioned.has(index) && tcx.diagnostics.errorCount > 0 && isWrittenInField(node, param);
    if (used.has(index) || isInRejectedArgument) continue;
    const error =
      kind === 'type' && mentioned.has(index)
        ? tcx.diagnostics
            .error(null, recursiveUse(tcx, node, index) ?? span, `parameter \`${name}\` is only used recursively`)
            .label(span, 'declared here')
        : tcx.diagnostics
            .error('E0392', span, `${kind} parameter \`${name}\` is never used`)
            .primary(`unused ${kind} parameter`);
    error.help(`consider removing \`${name}\`, referring to it in a field, or using a marker such as \`PhantomData\``);
  }
}

function isWrittenInField(node: AdtItem, param: DefId): boolean {
  let found = false;
  const visitor: hir.Visitor = {
    lifetime: ({ res }) => (found ||= res.kind === 'param' && res.def === param),
    type: (type) => (paramOfType(type) === param ? (found = true) : walkType(visitor, type)),
  };
  for (const field of fieldsOfItem(node)) visitType(visitor, field.type);
  return found;
}

function recursiveUse(tcx: TyCtxt, node: AdtItem, index: number) {
  return fieldsOfItem(node).find((field) => paramsIn(tcx.typeOf(field.def), true).has(index))?.type.span;
}

function addProjectedParams(tcx: TyCtxt, def: DefId, used: Set<number>): void {
  for (let count = -1; count < used.size;) {
    count = used.size;
    for (const { predicate } of tcx.predicatesOf(def).own) {
      if (
        predicate.kind !== 'projection' ||
        [...paramsIn(predicate.alias.args, true)].some((index) => !used.has(index))
      )
        continue;
      for (const index of paramsIn(predicate.term, false)) used.add(index);
    }
  }
}

export function paramsIn(value: unknown, entersAliases: boolean): Set<number> {
  const found = new Set<number>();
  walk(value, (arg) => {
    if (arg.kind === 'param' || arg.kind === 'earlyParam') found.add(arg.index);
    return entersAliases || arg.kind !== 'alias';
  });
  return found;
}

function checkDiscriminants(tcx: TyCtxt, { def, variants }: hir.EnumItem): void {
  if (variants.every((variant) => variant.discriminant === null) && tcx.adtDef(def).repr.int === null) return;
  const { span } = tcx.def(def);
  const hasNonUnit = variants.some((variant) => variant.data.shape !== 'unit');
  if (hasNonUnit && tcx.adtDef(def).repr.int === null) {
    tcx.diagnostics.error(
      'E0732',
      span,
      '`#[repr(inttype)]` must be specified for enums with explicit discriminants and non-unit variants',
    );
  }
  const { values } = tcx.discriminants(def);
  if (variants.some(({ discriminant }) => discriminant && evaluateDiscriminant(tcx, discriminant).kind !== 'value'))
    return;
  const firstUse = new Map<bigint, hir.Variant>();
  values.forEach((value, i) => {
    const first = firstUse.get(value);
    if (!first) return void firstUse.set(value, variants[i]);
    tcx.diagnostics
      .error('E0081', span, `discriminant value \`${value}\` assigned more than once`)
      .label(first.span, `\`${value}\` assigned here`)
      .label(variants[i].span, `\`${value}\` assigned here`);
  });
}

function checkUnionFields(tcx: TyCtxt, { def, data }: hir.UnionItem): void {
  const env = tcx.paramEnvOf(def);
  const isAllowed = (ty: Ty): boolean => {
    if (ty.kind === 'tuple') return ty.elements.every(isAllowed);
    if (ty.kind === 'array') return isAllowed(ty.element);
    if (ty.kind === 'ref' || (ty.kind === 'adt' && tcx.adtDef(ty.def).isManuallyDrop)) return true;
    return referencesError(ty) || isCopy(tcx, env, ty);
  };
  for (const field of data.fields) {
    if (isAllowed(normalizeErasingRegions(tcx, env, tcx.typeOf(field.def), 'anyFinal'))) continue;
    tcx.diagnostics
      .error(
        'E0740',
        field.span,
        'field must implement `Copy` or be wrapped in `ManuallyDrop<...>` to be used in a union',
      )
      .note('a union does not know which of its fields to drop');
  }
}
