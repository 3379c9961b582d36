/** Checks that each `transmute` is between types of one size, whatever the generic parameters turn out to be. */
import type { Span } from '@whittle/diagnostics/internal';
import { hasAttribute } from '@whittle/hir/internal';
import { operandAt, type BuiltBody } from '@whittle/mir/internal';
import { normalizeErasingRegions } from '@whittle/solver/internal';
import { LayoutError, Layouts, monomorphicFieldType, POINTER_SIZE, tailOf } from '@whittle/trans/internal';
import { Flags, printTy, typesIn, type AdtTy, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export function checkTransmutes(tcx: TyCtxt, body: BuiltBody, owner: DefId): void {
  const visit = (node: Parameters<typeof operandAt>[0], span: Span) => {
    for (let index = 0, operand; (operand = operandAt(node, index)); index++) {
      if (operand.kind !== 'const' || operand.ty.kind !== 'fnDef' || !operand.ty.def.endsWith('transmute')) continue;
      if (!hasAttribute(tcx.def(operand.ty.def), 'rustc_intrinsic')) continue;
      checkTransmute(tcx, owner, typesIn(operand.ty.args), operand.span ?? span);
    }
  };
  for (const { statements, terminator } of body.blocks) {
    for (const statement of statements) if (statement.kind === 'assign') visit(statement.rvalue, statement.span);
    visit(terminator, terminator.span);
  }
}

/** A size in bytes; or a pointer to `tail`, whose size is that of any other such pointer; or null if it can vary. */
type Size = number | { readonly tail: Ty; readonly isNonNull: boolean } | null;

function checkTransmute(tcx: TyCtxt, owner: DefId, written: readonly Ty[], span: Span): void {
  const env = tcx.paramEnvOf(owner);
  const [source, target] = written.map((ty) => normalizeErasingRegions(tcx, env, ty));
  if (source === target || (source.flags | target.flags) & Flags.error) return;
  const layouts = new Layouts(tcx, env);
  const [from, to] = [source, target].map((ty) => sizeOf(tcx, layouts, ty));
  const isSame =
    typeof from === 'number' || typeof to === 'number' ? from === to : from !== null && from.tail === to?.tail;
  if (isSame) return;
  if (source.kind === 'fnDef' && to === POINTER_SIZE) {
    tcx.diagnostics.error('E0591', span, "can't transmute zero-sized type").help('cast with `as` to a pointer instead');
    return;
  }
  const describe = (ty: Ty, size: Size) => {
    const known = typeof size === 'number' ? `${8 * size} bits` : size && `pointer to \`${printTy(tcx, size.tail)}\``;
    return `\`${printTy(tcx, ty)}\` (${known ?? 'this type does not have a fixed size'})`;
  };
  tcx.diagnostics
    .error('E0512', span, 'cannot transmute between types of different sizes, or dependently-sized types')
    .note(`source type: ${describe(source, from)}`)
    .note(`target type: ${describe(target, to)}`);
}

function sizeOf(tcx: TyCtxt, layouts: Layouts, ty: Ty): Size {
  try {
    return layouts.of(ty).size;
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
    if (error.cause !== 'tooGeneric') return null;
  }
  if (ty.kind === 'adt') return sizeOfWrapper(tcx, layouts, ty);
  if (ty.kind === 'array' && ty.length.kind === 'value' && ty.length.value === 0n) return 0;
  if (ty.kind !== 'ref' && ty.kind !== 'rawPtr') return null;
  let tail = ty.pointee;
  for (let inner = tailOf(tcx, tail); inner; inner = tailOf(tcx, tail)) tail = inner;
  return { tail, isNonNull: ty.kind === 'ref' };
}

/** A struct around one pointer is as large as that, and so is an `Option` of one that is never null. */
function sizeOfWrapper(tcx: TyCtxt, layouts: Layouts, ty: AdtTy): Size {
  const { kind, variants } = tcx.adtDef(ty.def);
  const sizes = variants.flatMap(({ fields }) =>
    fields.map((field) => sizeOf(tcx, layouts, monomorphicFieldType(tcx, field, ty.args))),
  );
  const [pointer, ...others] = sizes.filter((size) => size !== 0);
  if (kind === 'union' || others.length > 0 || !pointer || typeof pointer === 'number') return null;
  if (variants.length > 1) return variants.length === 2 && pointer.isNonNull ? { ...pointer, isNonNull: false } : null;
  return tcx.def(ty.def).attributes.validRangeStart === null ? pointer : { ...pointer, isNonNull: true };
}
