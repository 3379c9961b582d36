/** Refuses references to fields that `repr(packed)` may have misaligned. */
import { fieldType, POINTER_BITS, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { BuiltBody } from '../syntax/built.js';
import { projectedTy } from '../syntax/typing.js';
import type { Place } from '../syntax/values.js';

export function checkPackedReferences(tcx: TyCtxt, { blocks, locals }: BuiltBody): void {
  for (const { statements } of blocks) {
    for (const statement of statements) {
      if (statement.kind !== 'assign' || statement.rvalue.kind !== 'ref' || statement.rvalue.borrow === 'fake')
        continue;
      if (!mayBeMisaligned(tcx, locals, statement.rvalue.place)) continue;
      tcx.diagnostics
        .error('E0793', statement.span, 'reference to field of packed struct is unaligned')
        .help('copy the field to a variable, or use `&raw const` with `read_unaligned`');
    }
  }
}

export function mayBeMisaligned(tcx: TyCtxt, locals: readonly Ty[], { local, projection }: Place): boolean {
  if (projection.length === 0 || projection[projection.length - 1].kind === 'deref') return false;
  let ty = locals[local];
  let guaranteed = Infinity;
  for (const step of projection) {
    if (step.kind === 'deref') guaranteed = Infinity;
    else if (ty.kind === 'adt') guaranteed = Math.min(guaranteed, tcx.adtDef(ty.def).repr.pack ?? Infinity);
    ty = projectedTy(tcx, ty, step);
  }
  return guaranteed < Infinity && alignmentOf(tcx, ty, 0) > guaranteed;
}

/** Infinite where it depends on a generic parameter. */
function alignmentOf(tcx: TyCtxt, ty: Ty, depth: number): number {
  const ofAll = (parts: readonly Ty[]) =>
    parts.reduce((most, part) => Math.max(most, alignmentOf(tcx, part, depth + 1)), 1);
  if (depth > tcx.recursionLimit) return Infinity;
  switch (ty.kind) {
    case 'bool':
    case 'str':
    case 'never':
    case 'fnDef':
      return 1;
    case 'char':
      return 4;
    case 'int':
    case 'float':
      return ty.bits / 8;
    case 'ref':
    case 'rawPtr':
    case 'fnPtr':
      return POINTER_BITS / 8;
    case 'array':
    case 'slice':
      return ofAll([ty.element]);
    case 'tuple':
      return ofAll(ty.elements);
    case 'adt': {
      const { repr, variants } = tcx.adtDef(ty.def);
      const parts = variants.flatMap(({ fields }) => fields.map((field) => fieldType(tcx, field, ty.args)));
      const natural = ofAll(repr.int ? [tcx.types[repr.int], ...parts] : parts);
      return Math.max(Math.min(natural, repr.pack ?? Infinity), repr.align ?? 1);
    }
    default:
      return Infinity;
  }
}
