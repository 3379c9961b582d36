/** Checks `Path { field: pattern, .. }`. */
import { nearestSpelling, quotedListOf } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { fieldType, isAccessible, printDefPath, type FieldDef, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { fieldIndexOf, resolveStructPath, type StructTarget } from '../paths/struct.js';
import { abandonPatterns, checkPattern, demandPatternType, type PatternScope } from './pattern.js';

export function checkStructPattern(fcx: FnCtxt, pattern: hir.StructPattern, expected: Ty, scope: PatternScope): Ty {
  const target = resolveStructPath(fcx, pattern);
  if (!target)
    return abandonPatterns(
      fcx,
      pattern.fields.map((field) => field.pattern),
      scope,
    );
  const { variant, ty } = target;
  const isMismatched = demandPatternType(fcx, pattern.span, expected, ty, scope) !== null || fcx.hasError(expected);
  const mentioned = new Map<number, hir.FieldPattern>();
  const unknown: hir.FieldPattern[] = [];
  fcx.fieldIndices[pattern.id] = pattern.fields.map((field) => {
    const { name } = field.name;
    const index = fieldIndexOf(fcx.tcx, variant, name);
    const earlier = mentioned.get(index);
    if (index < 0) unknown.push(field);
    else mentioned.set(index, field);
    if (earlier) {
      fcx
        .error('E0025', field.span, `field \`${name}\` bound multiple times in the pattern`)
        .label(earlier.span, `first use of \`${name}\``);
    }
    const isValid = index >= 0 && !earlier && !isMismatched;
    const fieldTy = isValid
      ? fcx.normalize(field.span, fieldType(fcx.tcx, variant.fields[index], ty.args))
      : fcx.errorType();
    checkPattern(fcx, field.pattern, fieldTy, scope);
    return index;
  });
  const isComplete = unknown.length === 0 && mentioned.size === variant.fields.length;
  if (isComplete && target.adt.kind !== 'union' && !variant.isNonExhaustive) return ty;
  checkFieldSet(
    fcx,
    pattern,
    target,
    unknown,
    variant.fields.filter((_, index) => !mentioned.has(index)),
  );
  return ty;
}

function checkFieldSet(
  fcx: FnCtxt,
  pattern: hir.StructPattern,
  { adt, variant }: StructTarget,
  unknown: readonly hir.FieldPattern[],
  unmentioned: readonly FieldDef[],
): void {
  const { tcx } = fcx;
  const { span, hasRest } = pattern;
  const what = adt.kind === 'enum' ? 'variant' : adt.kind;
  const name = (): string => printDefPath(tcx, variant.def);
  if (variant.isNonExhaustive && !tcx.isLocal(adt.def) && !hasRest) {
    fcx.error('E0638', span, `\`..\` required with ${what} marked as non-exhaustive`);
  }
  const isByIndex = pattern.fields.length > 0 && pattern.fields.every((field) => /^\d/.test(field.name.name));
  if (variant.shape === 'tuple' && !isByIndex && (unknown.length > 0 || (unmentioned.length > 0 && !hasRest))) {
    fcx
      .error('E0769', span, `tuple variant \`${name()}\` written as struct variant`)
      .help('use the tuple variant pattern syntax instead');
    return;
  }
  let missing = unmentioned;
  if (unknown.length > 0) {
    const names = unknown.map((field) => field.name.name);
    const listed = `${names.length === 1 ? 'a field' : 'fields'} named ${quotedListOf(names)}`;
    const error = fcx.error('E0026', unknown[0].name.span, `${what} \`${name()}\` does not have ${listed}`);
    for (const field of unknown.slice(1)) error.alsoPrimary(field.name.span);
    const near =
      unknown.length === 1
        ? nearestSpelling(
            names[0],
            unmentioned.map((field) => field.name),
          )
        : null;
    if (near) error.suggest('a field with a similar name exists', unknown[0].name.span, near);
    missing = unmentioned.filter((field) => field.name !== near);
  }
  if (adt.kind === 'union') {
    if (pattern.fields.length !== 1) fcx.error('E0784', span, 'union patterns should have exactly one field');
    if (hasRest) fcx.error('E0784', span, '`..` cannot be used in union patterns');
  } else if (missing.length > 0 && !hasRest) {
    const visible = missing
      .filter(({ def }) => isAccessible(tcx, tcx.def(def).visibility, fcx.module))
      .map((field) => field.name);
    const listed = `${visible.length === 1 ? 'field' : 'fields'} ${quotedListOf(visible)}`;
    if (visible.length === 0) fcx.error(null, span, 'pattern requires `..` due to inaccessible fields');
    else
      fcx
        .error('E0027', span, `pattern does not mention ${listed}`)
        .primary(`missing ${listed}`)
        .help('write `..` to ignore the rest');
  }
}
