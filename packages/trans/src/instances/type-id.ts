/** The number behind `TypeId`: a hash of a type's structure, the same in every run. */
import { defineQuery, flatten, isInternedValue, type InternedValue, type Ty, type TyCtxt } from '@whittle/ty/internal';

export function typeIdOf(tcx: TyCtxt, ty: Ty): bigint {
  return BigInt(`0x${digestOf(tcx, ty)}`);
}

const MULTIPLIERS = [0x01000193, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f];

const digestOf: (tcx: TyCtxt, value: InternedValue) => string = defineQuery(
  'typeDigest',
  (tcx, value: InternedValue) => {
    const text = JSON.stringify(flatten(value), (_, part: unknown) =>
      isInternedValue(part) ? digestOf(tcx, part) : part,
    );
    return MULTIPLIERS.map((multiplier) => {
      let hash = multiplier;
      for (let index = 0; index < text.length; index++) {
        hash = Math.imul(hash ^ text.charCodeAt(index), multiplier);
        hash ^= hash >>> 15;
      }
      return (hash >>> 0).toString(16).padStart(8, '0');
    }).join('');
  },
);
