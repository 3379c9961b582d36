/** Finds the HIR of the local definitions that are inside a node rather than nodes themselves. */
import { bug } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { defineState, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export type NodeOfKind<Kind extends hir.Node['kind']> = Extract<hir.Node, { kind: Kind }>;

export function expectNode<Kind extends hir.Node['kind']>(tcx: TyCtxt, def: DefId, ...kinds: Kind[]): NodeOfKind<Kind> {
  const node = tcx.hirNode(def);
  const fits = node !== null && (kinds as string[]).includes(node.kind);
  return fits ? (node as NodeOfKind<Kind>) : bug(`\`${def}\` is no local ${kinds.join(' or ')}`);
}

export function hirField(tcx: TyCtxt, def: DefId): hir.FieldDef {
  return hirIndex(tcx).fields.get(def) ?? bug(`\`${def}\` is no local field`);
}

/** A type or const parameter, with the item that declares it. Null for those of a `for<..>`, which are errors. */
export function hirParam(tcx: TyCtxt, def: DefId): DeclaredParam | null {
  return hirIndex(tcx).params.get(def) ?? null;
}

/** The `impl Trait` types in the return type of a function, or in an alias. */
export function opaquesOf(tcx: TyCtxt, owner: DefId): readonly hir.OpaqueNode[] {
  return hirIndex(tcx).opaques.get(owner) ?? [];
}

/** False for an `impl Trait` in a method without a body. */
export function hidesType(tcx: TyCtxt, opaque: DefId): boolean {
  const owner = tcx.hirNode(expectNode(tcx, opaque, 'opaque').owner);
  return owner?.kind !== 'fn' || owner.body !== null;
}

export type AdtItem = hir.StructItem | hir.UnionItem | hir.EnumItem;

export function localAdts(tcx: TyCtxt): readonly AdtItem[] {
  return hirIndex(tcx).adts;
}

export function fieldsOfItem(node: AdtItem): readonly hir.FieldDef[] {
  return node.kind === 'enum' ? node.variants.flatMap((variant) => variant.data.fields) : node.data.fields;
}

interface DeclaredParam {
  readonly param: hir.TypeParam | hir.ConstParam;
  readonly owner: DefId;
}

const hirIndex = defineState((tcx) => {
  const fields = new Map<DefId, hir.FieldDef>();
  const params = new Map<DefId, DeclaredParam>();
  const opaques = new Map<DefId, hir.OpaqueNode[]>();
  const adts: AdtItem[] = [];
  for (const node of tcx.crate.nodes) {
    if (node.kind === 'opaque') opaques.set(node.owner, [...(opaques.get(node.owner) ?? []), node]);
    if (node.kind === 'struct' || node.kind === 'union' || node.kind === 'enum') {
      adts.push(node);
      for (const field of fieldsOfItem(node)) fields.set(field.def, field);
    }
    if (!('generics' in node)) continue;
    for (const param of node.generics.params)
      if (param.kind !== 'lifetime') params.set(param.def, { param, owner: node.def });
  }
  return { fields, params, opaques, adts };
});
