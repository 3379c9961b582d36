/** Lowers traits and impls, and matches the items of an impl with those of its trait. */
import { nearestSpelling } from '@whittle/diagnostics/internal';
import {
  bindingIn,
  bindingsIn,
  describeDefKind,
  moduleOf,
  recordUse,
  STANDARD_LIBRARY,
  type Definition,
  type Module,
} from '@whittle/expand/internal';
import { compact, type ast } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import { checkItemGates } from '../../checks/gates.js';
import { resolveWrittenPath } from '../../resolve/paths.js';
import type { Node } from '../../schema/items.js';
import type { GenericParam } from '../../schema/types.js';
import type { Container, Lowering } from '../context.js';
import { lowerBounds } from '../types/bounds.js';
import { extendGenerics, lowerGenerics } from '../types/generics.js';
import { lowerPath } from '../types/paths.js';
import { itemPosition } from '../types/position.js';
import { lowerType } from '../types/types.js';
import { lowerDefinition } from './items.js';

export function lowerTrait(cx: Lowering, item: ast.TraitItem, def: DefId): Node {
  const { span, isUnsafe, isAuto } = item;
  const { generics, bounds: supertraits } = lowerTraitHeader(cx, item, item.supertraits, def);
  const container: Container = {
    kind: 'trait',
    def,
    trait: def,
    selfType: null,
    params: generics.params,
  };
  return {
    kind: 'trait',
    def,
    span,
    generics,
    supertraits,
    items: lowerAssociatedItems(cx, item.items, container),
    isUnsafe,
    isAuto,
  };
}

export function lowerTraitAlias(cx: Lowering, item: ast.TraitAliasItem, def: DefId): Node {
  return { kind: 'traitAlias', def, span: item.span, ...lowerTraitHeader(cx, item, item.bounds, def) };
}

export function lowerImpl(cx: Lowering, item: ast.ImplItem, def: DefId): Node {
  const { span, isUnsafe, isDefault } = item;
  const self = { name: 'Self', span: item.selfType.span };
  cx.scopes.declare('type', self, { kind: 'selfAlias', def }, cx.module);
  cx.scopes.declare('value', self, { kind: 'selfCtor', impl: def }, cx.module);
  const declared = lowerGenerics(cx, item.generics);
  const elided: GenericParam[] = [];
  const position = (place: string) =>
    itemPosition({ kind: 'fresh', owner: def, params: elided, isImplHeader: true }, place);
  // A binder of its own lets `impl Fn(u8) for T` through, to be refused with the reason.
  const options = { infers: false, explicitIndex: -1, binder: elided };
  const trait =
    item.trait && lowerPath(cx, item.trait, resolveWrittenPath(cx, item.trait, 'trait'), position('traits'), options);
  const selfType = lowerType(cx, item.selfType, position('impl headers'));
  const generics = extendGenerics(declared, elided);

  const traitModule = trait?.res.kind === 'def' ? moduleOf(cx.resolver, trait.res) : null;
  const kind = trait ? 'traitImpl' : 'inherentImpl';
  const container: Container = {
    kind,
    def,
    trait: traitModule?.def ?? null,
    selfType,
    params: generics.params,
  };
  const items = lowerAssociatedItems(cx, item.items, container);
  if (traitModule) checkAgainstTrait(cx, items, traitModule);
  return {
    kind: 'impl',
    def,
    span,
    generics,
    trait,
    selfType,
    items,
    polarity: item.isNegative ? 'negative' : 'positive',
    isUnsafe,
    isDefault,
  };
}

/** `impl Trait for .. {}` is the old way to write `auto trait Trait {}`. */
export function lowerAutoImpl(cx: Lowering, item: ast.AutoImplItem): void {
  const { diagnostics } = cx;
  const res = resolveWrittenPath(cx, item.trait, 'trait').at(-1);
  if (res?.kind !== 'def' || !cx.resolver.features.has('optin_builtin_traits')) return;
  const { name } = cx.definitions.get(res.def);
  if (!cx.definitions.isLocal(res.def))
    diagnostics.error(
      'E0318',
      item.trait.span,
      "cannot create default implementations for traits outside the crate they're defined in",
    );
  else if (cx.autoTraits.has(res.def))
    diagnostics.error(null, item.span, `redundant default implementations of trait \`${name}\``);
  else cx.autoTraits.add(res.def);
}

function lowerTraitHeader(
  cx: Lowering,
  item: ast.TraitItem | ast.TraitAliasItem,
  bounds: readonly ast.Bound[],
  def: DefId,
) {
  cx.scopes.declare('type', { name: 'Self', span: item.name.span }, { kind: 'selfParam', trait: def }, cx.module);
  const generics = lowerGenerics(cx, item.generics);
  return { generics, bounds: lowerBounds(cx, bounds, itemPosition({ kind: 'missing' }, 'bounds')) };
}

function lowerAssociatedItems(cx: Lowering, items: readonly ast.Item[], container: Container): readonly DefId[] {
  cx.container = container;
  const defs: DefId[] = [];
  for (const item of cx.syntax.items(items)) {
    if (item.kind !== 'fn' && item.kind !== 'const' && item.kind !== 'typeAlias') continue;
    checkItemGates(cx, item, false);
    defs.push(lowerDefinition(cx, item, null));
  }
  cx.container = null;
  return compact(defs);
}

const ITEM_KINDS: Readonly<Record<string, { noun: string; notMember: string; wrongKind: string }>> = {
  assocFn: { noun: 'method', notMember: 'E0407', wrongKind: 'E0324' },
  assocType: { noun: 'type', notMember: 'E0437', wrongKind: 'E0325' },
  assocConst: { noun: 'const', notMember: 'E0438', wrongKind: 'E0323' },
};

function checkAgainstTrait(cx: Lowering, items: readonly DefId[], trait: Module): void {
  const traitName = cx.definitions.get(trait.def).name;
  const seen = items.length > 1 ? new Map<DefId, Definition>() : null;
  for (const def of items) {
    const item = cx.definitions.get(def);
    const { kind, name, span } = item;
    const { noun, notMember, wrongKind } = ITEM_KINDS[kind];
    const namespace = kind === 'assocType' ? 'type' : 'value';
    const binding =
      bindingIn(trait, namespace, name) ?? bindingIn(trait, namespace === 'type' ? 'value' : 'type', name);
    // An unstable trait is reported where the impl names it.
    if (binding?.gate === STANDARD_LIBRARY) recordUse(cx.resolver, { name, span: item.nameSpan }, binding);
    const meaning = binding?.meaning;
    if (meaning?.kind !== 'def') {
      if (trait.isIncomplete) continue;
      const error = cx.diagnostics
        .error(notMember, span, `${noun} \`${name}\` is not a member of trait \`${traitName}\``)
        .primary(`not a member of trait \`${traitName}\``);
      const near = nearestSpelling(name, bindingsIn(trait, namespace).keys());
      if (near) error.suggest(`there is an ${describeDefKind(kind)} with a similar name`, item.nameSpan, near);
      continue;
    }
    const earlier = seen?.get(meaning.def);
    seen?.set(meaning.def, item);
    if (earlier)
      cx.diagnostics
        .error('E0201', span, `duplicate definitions with name \`${name}\``)
        .primary('duplicate definition')
        .label(earlier.span, 'previous definition here');
    else if (meaning.defKind !== kind)
      cx.diagnostics
        .error(
          wrongKind,
          span,
          `item \`${name}\` is an associated ${noun}, which doesn't match its trait \`${traitName}\``,
        )
        .primary('does not match trait')
        .label(cx.definitions.get(meaning.def).span, 'item in trait');
  }
}
