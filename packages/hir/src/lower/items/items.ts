/** Lowers the items of a module, a block or an `extern` block. */
import { bug, endOf, unreachable } from '@whittle/diagnostics/internal';
import type { ast } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import { checkItemGates } from '../../checks/gates.js';
import { STATIC } from '../../resolve/lifetimes.js';
import type { Node } from '../../schema/items.js';
import { lowerConstantBody } from '../bodies/bodies.js';
import { addNode, withOwner, type Lowering } from '../context.js';
import { lowerBounds } from '../types/bounds.js';
import { lowerGenerics } from '../types/generics.js';
import { itemPosition, type TypePosition } from '../types/position.js';
import { lowerAbi } from '../types/signatures.js';
import { lowerType } from '../types/types.js';
import { lowerDataType } from './data-types.js';
import { addFamilyOf, lowerFn } from './functions.js';
import { lowerAutoImpl, lowerImpl, lowerTrait, lowerTraitAlias } from './traits.js';

/** What the `extern` block around an item says of it. */
export interface ForeignBlock {
  readonly abi: string;
}

/** Returns the definitions that got nodes. Nothing declared around an item can be used in it. */
export function lowerItems(cx: Lowering, items: readonly ast.Item[], foreign: ForeignBlock | null = null): DefId[] {
  const defs: DefId[] = [];
  const { container } = cx;
  cx.container = null;
  for (const item of cx.syntax.items(items)) {
    checkItemGates(cx, item, foreign !== null);
    if (item.kind === 'use' || item.kind === 'externCrate' || item.kind === 'macro') continue;
    if (item.kind === 'macroDefinition') {
      if (cx.module.kind === 'block') cx.scopes.declareMacro(defOf(cx, item));
    } else if (item.kind === 'autoImpl') lowerAutoImpl(cx, item);
    else if (item.kind === 'externBlock') defs.push(...lowerItems(cx, item.items, { abi: lowerAbi(cx, item.abi) }));
    else if (isFirstLowering(cx, item)) {
      const def = cx.scopes.inFrame(ITEM_BOUNDARY, () => lowerDefinition(cx, item, foreign));
      defs.push(def);
      const family = item.kind === 'fn' ? addFamilyOf(cx, def) : null;
      if (family) defs.push(family);
    }
  }
  cx.container = container;
  return defs;
}

const ITEM_BOUNDARY = { kind: 'item' } as const;

export type DefiningItem = Exclude<
  ast.Item,
  ast.UseItem | ast.ExternCrateItem | ast.MacroItem | ast.MacroDefinitionItem | ast.AutoImplItem | ast.ExternBlockItem
>;

export function lowerDefinition(cx: Lowering, item: DefiningItem, foreign: ForeignBlock | null): DefId {
  const def = defOf(cx, item);
  addNode(cx, () => withOwner(cx, def, () => cx.scopes.nested(() => lowerNode(cx, item, def, foreign))));
  return def;
}

export function defOf(cx: Lowering, node: object): DefId {
  return cx.syntax.defs.get(node) ?? bug('an item has no definition');
}

function isFirstLowering(cx: Lowering, item: DefiningItem): boolean {
  if (cx.module.kind !== 'block') return true;
  const def = defOf(cx, item);
  if (cx.loweredInBlocks.has(def)) return false;
  cx.loweredInBlocks.add(def);
  return true;
}

function lowerNode(cx: Lowering, item: DefiningItem, def: DefId, foreign: ForeignBlock | null): Node {
  const { span } = item;
  switch (item.kind) {
    case 'module': {
      const outer = cx.module;
      cx.module = cx.resolver.modules.get(def) ?? outer;
      const items = lowerItems(cx, item.items ?? cx.syntax.moduleFiles.get(item) ?? []);
      cx.module = outer;
      return { kind: 'mod', def, span, items };
    }
    case 'fn':
      return lowerFn(cx, item, def, foreign);
    case 'const': {
      const generics = lowerGenerics(cx, item.generics);
      const type = lowerType(cx, item.type, constantPosition('const types'));
      return { kind: 'const', def, span, generics, type, body: constantBody(cx, item, cx.container?.kind === 'trait') };
    }
    case 'static': {
      const type = lowerType(
        cx,
        item.type,
        foreign ? itemPosition({ kind: 'missing' }, 'static types') : constantPosition('static types'),
      );
      const isForeign = foreign !== null;
      const body = isForeign ? null : constantBody(cx, item, false);
      return {
        kind: 'static',
        def,
        span,
        type,
        mutable: item.isMutable,
        body,
        isForeign,
        isUnsafe: isForeign && item.safety !== 'safe',
      };
    }
    case 'typeAlias':
      return lowerTypeAlias(cx, item, def, foreign);
    case 'struct':
    case 'union':
    case 'enum':
      return lowerDataType(cx, item, def);
    case 'trait':
      return lowerTrait(cx, item, def);
    case 'traitAlias':
      return lowerTraitAlias(cx, item, def);
    case 'impl':
      return lowerImpl(cx, item, def);
    default:
      return unreachable(item);
  }
}

function constantPosition(place: string): TypePosition {
  return itemPosition({ kind: 'same', res: STATIC }, place);
}

/** A value that is missing where one is needed is already reported, and stands as an error. */
function constantBody(cx: Lowering, { value, span }: ast.ConstItem | ast.StaticItem, isOptional: boolean) {
  return value || !isOptional ? lowerConstantBody(cx, value ?? { kind: 'error', span: endOf(span) }, true) : null;
}

function lowerTypeAlias(cx: Lowering, item: ast.TypeAliasItem, def: DefId, foreign: ForeignBlock | null): Node {
  const { span } = item;
  const generics = lowerGenerics(cx, item.generics);
  const position = itemPosition({ kind: cx.container ? 'forbidden' : 'missing' }, 'bounds');
  const isInTrait = cx.container?.kind === 'trait';
  const bounds = isInTrait ? lowerBounds(cx, item.bounds, position) : [];
  if (foreign || (isInTrait && !item.type)) return { kind: 'typeAlias', def, span, generics, bounds, type: null };
  const inScope = () => [...(cx.container?.params ?? []), ...generics.params];
  const implTrait = { kind: 'opaque', owner: def, origin: 'alias', inScope } as const;
  return {
    kind: 'typeAlias',
    def,
    span,
    generics,
    bounds,
    type: lowerType(cx, item.type ?? { kind: 'error', span }, { ...position, implTrait }),
  };
}
