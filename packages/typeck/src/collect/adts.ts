/** Computes the definitions of structs, unions and enums, and the values of discriminants. */
import { hasAttribute } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import {
  intRange,
  type AdtDef,
  type Const,
  type Discriminants,
  type TyCtxt,
  type VariantDef,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { expectNode } from './hir-index.js';
import { literalConst } from './lower/consts.js';

export function localAdtDef(tcx: TyCtxt, def: DefId): AdtDef {
  const node = expectNode(tcx, def, 'struct', 'union', 'enum');
  const definition = tcx.def(def);
  const { repr, lang } = definition.attributes;
  return {
    def,
    kind: node.kind,
    variants:
      node.kind === 'enum'
        ? node.variants.map((variant, index) => variantDef(tcx, variant.def, index, variant.data, variant.discriminant))
        : [variantDef(tcx, def, 0, node.data, null)],
    repr: {
      isC: repr?.c ?? false,
      isTransparent: repr?.transparent ?? false,
      int: repr?.int ?? null,
      align: repr?.align ?? null,
      pack: repr?.packed ?? null,
    },
    isNonExhaustive: node.kind === 'enum' && hasAttribute(definition, 'non_exhaustive'),
    isFundamental: hasAttribute(definition, 'fundamental'),
    isBox: lang === 'owned_box',
    isPhantomData: lang === 'phantom_data',
    isManuallyDrop: lang === 'manually_drop',
    isUnsafeCell: lang === 'unsafe_cell',
  };
}

export function localDiscriminants(tcx: TyCtxt, def: DefId): Discriminants {
  const { variants, repr } = tcx.adtDef(def);
  const ty = tcx.types[repr.int ?? 'isize'];
  const { min, max } = intRange(ty);
  let next = 0n;
  const values = variants.map(({ def: variant, name, explicitDiscriminant }) => {
    let value = next > max ? min : next;
    if (explicitDiscriminant) {
      const constant = evaluateDiscriminant(tcx, explicitDiscriminant);
      if (constant.kind === 'value') value = constant.value;
    } else if (next > max) {
      tcx.diagnostics
        .error('E0370', tcx.def(variant).span, 'enum discriminant overflowed')
        .primary(`overflowed on value after ${max}`)
        .note(`explicitly set \`${name} = ${min}\` if that is the desired outcome`);
    }
    next = value + 1n;
    return value;
  });
  return { ty, values };
}

export function evaluateDiscriminant(tcx: TyCtxt, def: DefId): Const {
  return literalConst(tcx, def, tcx.typeOf(def)) ?? tcx.evalTypeConst(tcx.mkUnevaluatedConst(def, tcx.emptyArgs));
}

function variantDef(
  tcx: TyCtxt,
  def: DefId,
  index: number,
  data: hir.VariantData,
  discriminant: DefId | null,
): VariantDef {
  const definition = tcx.def(def);
  return {
    def,
    name: definition.name,
    index,
    shape: data.shape === 'named' ? 'struct' : data.shape,
    ctor: data.ctor,
    fields: data.fields.map((field) => ({ def: field.def, name: field.name.name })),
    explicitDiscriminant: discriminant,
    isNonExhaustive: hasAttribute(definition, 'non_exhaustive'),
  };
}
