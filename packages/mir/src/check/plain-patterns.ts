/** Settles the most common patterns at a glance. Where an answer here is no, the full search decides. */
import { allFields, defineQuery, fieldType, type AdtTy, type TyCtxt } from '@whittle/ty/internal';
import type { Arm, FieldsPattern, Pattern } from '../thir/tree.js';
import { mayBeUninhabited } from './inhabited.js';

export function isPlainlyIrrefutable(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'wild':
      return true;
    case 'binding':
    case 'deref':
    case 'ascribe':
      return !pattern.subpattern || isPlainlyIrrefutable(pattern.subpattern);
    case 'fields':
      return pattern.variant === null && pattern.fields.every((field) => isPlainlyIrrefutable(field.pattern));
    default:
      return false;
  }
}

/** Whether some values certainly match, and some certainly do not. */
export function isPlainlyRefutable(tcx: TyCtxt, pattern: Pattern): boolean {
  return (countChoices(tcx, pattern) ?? 0) > 0;
}

/**
 * Whether the arms cover every value and each can be reached, because they start with different variants of one enum:
 *
 *     match pair { (Some(a), Some(b)) => .., _ => .. }
 */
export function isPlainMatch(tcx: TyCtxt, arms: readonly Arm[]): boolean {
  const taken = new Set<number | null>();
  let variantCount = Infinity;
  let coveredCount = 0;
  for (let index = 0; index < arms.length; index++) {
    const { pattern: whole, guard } = arms[index];
    for (const pattern of whole.kind === 'or' ? whole.alternatives : [whole]) {
      const choices = countChoices(tcx, pattern);
      if (choices === null) return false;
      if (choices === 0) return pattern === whole && !guard && index === arms.length - 1 && coveredCount < variantCount;
      const lead = leadingVariant(pattern);
      if (lead?.ty.kind !== 'adt' || taken.has(lead.variant)) return false;
      variantCount = choiceCountOf(tcx, lead.ty);
      if (guard) continue;
      taken.add(lead.variant);
      if (choices === 1) coveredCount++;
    }
  }
  return coveredCount === variantCount;
}

/** How many variants the pattern picks among others. Null if it tests anything else, or some part may have no values. */
function countChoices(tcx: TyCtxt, pattern: Pattern): number | null {
  if (mayBeUninhabited(tcx, pattern.ty)) return null;
  switch (pattern.kind) {
    case 'wild':
    case 'binding':
    case 'deref':
    case 'ascribe':
      return pattern.kind !== 'wild' && pattern.subpattern ? countChoices(tcx, pattern.subpattern) : 0;
    case 'fields': {
      const { ty, variant, fields } = pattern;
      if (ty.kind === 'adt' && choiceCountOf(tcx, ty) < (variant === null ? 1 : 2)) return null;
      let count = variant === null ? 0 : 1;
      for (const field of fields) {
        const inner = countChoices(tcx, field.pattern);
        if (inner === null) return null;
        count += inner;
      }
      return count;
    }
    default:
      return null;
  }
}

/** The variant that is reached through first fields alone, and so is at the same place in every arm. */
function leadingVariant(pattern: Pattern): FieldsPattern | null {
  if (pattern.kind !== 'fields')
    return 'subpattern' in pattern && pattern.subpattern ? leadingVariant(pattern.subpattern) : null;
  if (pattern.variant !== null) return pattern;
  return pattern.fields.at(0)?.index === 0 ? leadingVariant(pattern.fields[0].pattern) : null;
}

/** The number of variants, or 0 where counting them is not enough. */
const choiceCountOf = defineQuery('choiceCountOf', (tcx, ty: AdtTy): number => {
  const adt = tcx.adtDef(ty.def);
  if (adt.kind === 'union' || (adt.isNonExhaustive && !tcx.isLocal(adt.def))) return 0;
  return allFields(adt).some((field) => mayBeUninhabited(tcx, fieldType(tcx, field, ty.args)))
    ? 0
    : adt.variants.length;
});
