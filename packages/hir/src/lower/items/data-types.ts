/** Lowers structs, unions and enums. */
import { mapList, type ast } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FieldDef, Node, Variant, VariantData } from '../../schema/items.js';
import { withOwner, type Lowering } from '../context.js';
import { lowerAnonConst } from '../types/constants.js';
import { lowerGenerics } from '../types/generics.js';
import { itemPosition } from '../types/position.js';
import { lowerType } from '../types/types.js';
import { defOf } from './items.js';

export function lowerDataType(cx: Lowering, item: ast.StructItem | ast.UnionItem | ast.EnumItem, def: DefId): Node {
  const { span } = item;
  const selfEntry = cx.scopes.declare(
    'type',
    { name: 'Self', span: item.name.span },
    { kind: 'selfAlias', def },
    cx.module,
  );
  const generics = lowerGenerics(cx, item.generics, selfEntry);
  if (item.kind !== 'enum') return { kind: item.kind, def, span, generics, data: lowerFields(cx, item.data, def) };
  return {
    kind: 'enum',
    def,
    span,
    generics,
    variants: cx.syntax.active(item.variants).map((variant) => lowerVariant(cx, variant)),
  };
}

function lowerVariant(cx: Lowering, variant: ast.Variant): Variant {
  const { name, span, discriminant: value } = variant;
  const def = defOf(cx, variant);
  const data = lowerFields(cx, variant.data, def);
  return {
    def,
    name,
    data,
    discriminant: value && withOwner(cx, def, () => lowerAnonConst(cx, value, 'discriminant')),
    span,
  };
}

const IN_FIELDS = itemPosition({ kind: 'missing' }, 'field types');

function lowerFields(cx: Lowering, data: ast.VariantData, owner: DefId): VariantData {
  const fields = mapList(cx.syntax.active(data.fields), (field, index): FieldDef => {
    const name = field.name ?? { name: String(index), span: field.span };
    return { def: defOf(cx, field), name, type: lowerType(cx, field.type, IN_FIELDS), span: field.span };
  });
  if (data.shape === 'named') checkDistinct(cx, fields);
  return { shape: data.shape, fields, ctor: cx.syntax.ctors.get(owner) ?? null };
}

function checkDistinct(cx: Lowering, fields: readonly FieldDef[]): void {
  const seen = new Map<string, FieldDef>();
  for (const field of fields) {
    const { name } = field.name;
    const earlier = seen.get(name);
    if (!earlier) seen.set(name, field);
    else
      cx.diagnostics
        .error('E0124', field.span, `field \`${name}\` is already declared`)
        .primary('field already declared')
        .label(earlier.span, `\`${name}\` first declared here`);
  }
}
