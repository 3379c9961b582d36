/** Checks that a body names no private field in a struct expression or pattern, and handles no value of a private type. */
import type { Span } from '@whittle/diagnostics/internal';
import { walkBody, walkExpr, walkPattern } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import {
  adtOf,
  defineQuery,
  isAccessible,
  moduleOf,
  printDefPath,
  printTy,
  variantOf,
  walk,
} from '@whittle/ty/internal';
import type { GenericArg, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { TypeckResults } from './results.js';
import { checkStability } from './stability.js';

export function checkBodyPrivacy(tcx: TyCtxt, body: hir.Body, results: TypeckResults): void {
  const module = moduleOf(tcx, results.owner);
  const isHidden = (def: DefId): boolean => !isAccessible(tcx, tcx.def(def).visibility, module);
  const checkFields = (node: hir.StructExpr | hir.StructPattern): void => {
    const def = results.typeDependentDefs[node.id];
    if (!def) return;
    const indices = results.fieldIndices[node.id] ?? [];
    const base = 'base' in node ? node.base : null;
    variantOf(tcx, def).fields.forEach((field, index) => {
      if (!isHidden(field.def)) return;
      const span = node.fields[indices.indexOf(index)]?.name.span ?? base?.span;
      const message = `field \`${field.name}\` of ${adtOf(tcx, def).kind} \`${printDefPath(tcx, def)}\` is private`;
      if (span) tcx.diagnostics.error('E0451', span, message).primary('private field');
    });
  };
  const isPartHidden = ({ def }: { readonly def: DefId }): boolean => isHidden(def);
  const isTypeNameable = ({ id, span }: { readonly id: number; readonly span: Span }): boolean => {
    const ty = results.nodeTypes[id] as Ty | undefined;
    const hidden = ty && restrictedParts(tcx, ty).find(isPartHidden);
    if (hidden)
      tcx.diagnostics.error(null, span, `type \`${printTy(tcx, hidden.ty)}\` is private`).primary('private type');
    return !hidden;
  };
  const visitor: hir.Visitor = {
    expr(expr) {
      if (expr.kind === 'struct') checkFields(expr);
      checkStability(tcx, results, expr);
      if (isTypeNameable(expr)) walkExpr(visitor, expr);
    },
    pattern(pattern) {
      if (pattern.kind === 'struct') checkFields(pattern);
      checkStability(tcx, results, pattern);
      if (isTypeNameable(pattern)) walkPattern(visitor, pattern);
    },
    type() {},
    qpath() {},
  };
  walkBody(visitor, body);
}

/** The structs, enums and trait objects inside a type that are not `pub`. */
const restrictedParts = defineQuery('restrictedParts', (tcx, root: Ty) => {
  const parts: { readonly def: DefId; readonly ty: GenericArg }[] = [];
  walk(root, (ty) => {
    const def =
      ty.kind === 'adt' || ty.kind === 'foreign'
        ? ty.def
        : ty.kind === 'dynamic'
          ? ty.bounds.principal?.value.def
          : null;
    if (def && tcx.def(def).visibility !== null) parts.push({ def, ty });
    return ty.kind !== 'closure';
  });
  return parts;
});
