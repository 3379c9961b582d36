/** Recognizes the bodies and types that leave region inference nothing to do. */
import { operandsOf, type BuiltBody, type BuiltStatement, type Operand } from '@whittle/mir/internal';
import {
  closureSig,
  closureUpvarTypes,
  defineQuery,
  Flags,
  type GenericArg,
  type Ty,
  type TyCtxt,
} from '@whittle/ty/internal';

/** A type without any of these can put no condition on regions. */
export const INVOLVES_REGIONS = Flags.freeRegion | Flags.erasedRegion | Flags.boundRegion | Flags.tyParam | Flags.alias;

/** Whether no type in a function or constant has a region, and it names no item whose bounds could bring one in. */
export function isRegionFree(tcx: TyCtxt, body: BuiltBody): boolean {
  if (body.locals.some(({ flags }) => flags & (INVOLVES_REGIONS | Flags.closure))) return false;
  const { params, lateBound } = tcx.genericsOf(body.def);
  if (params.length + lateBound.length + body.annotations.length > 0) return false;
  const isPlain = (operand: Operand): boolean => operand.kind !== 'const' || operand.value.kind === 'scalar';
  const isPlainStatement = (statement: BuiltStatement): boolean =>
    statement.kind !== 'assign' ||
    (statement.rvalue.kind !== 'aggregate' && operandsOf(statement.rvalue).every(isPlain));
  return body.blocks.every(
    ({ statements, terminator }) => statements.every(isPlainStatement) && operandsOf(terminator).every(isPlain),
  );
}

/**
 * Whether a type can put a condition on regions. A closure whose only lifetimes are those of its reference parameters
 * cannot, since it fits every signature of its shape:
 *
 *     numbers.filter(|number| *number > 0)
 */
export function involvesRegions(tcx: TyCtxt, arg: GenericArg): boolean {
  const flags = arg.flags & INVOLVES_REGIONS;
  if (flags !== Flags.boundRegion || !(arg.flags & Flags.closure) || arg.sort !== 'type') return flags !== 0;
  return hasTellingBinder(tcx, arg);
}

const hasTellingBinder: (tcx: TyCtxt, ty: Ty) => boolean = defineQuery('hasTellingBinder', (tcx, ty: Ty) => {
  const involves = (part: GenericArg) => involvesRegions(tcx, part);
  if (ty.kind === 'adt') return ty.args.some(involves);
  if (ty.kind !== 'closure') return true;
  const { inputs, output } = closureSig(ty).value;
  const lifetimes = inputs.flatMap((input) => (input.kind === 'ref' ? [input.region] : []));
  const parts = [
    output,
    ...inputs.map((input) => (input.kind === 'ref' ? input.pointee : input)),
    ...closureUpvarTypes(ty),
  ];
  return parts.some(involves) || new Set(lifetimes).size < lifetimes.length;
});
