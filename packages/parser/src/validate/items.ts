/** Refuses items that the grammar accepts only so that `cfg` and macros can discard them. */
import type { Diagnostics, Span } from '@whittle/diagnostics/internal';
import type * as ast from '../ast/index.js';
import { editionOf, type ParseSession } from '../session.js';
import { isUnconditional, refuseRelaxedBounds } from './contents.js';
import { validateFunction } from './functions.js';

/** Checks one item that survived `cfg`, but not what is nested in it. `parent` is its trait, impl or `extern` block. */
export function validateItem(session: ParseSession, item: ast.Item, parent: ast.Item | null): void {
  const { diagnostics } = session;
  if (item.kind === 'macro' || item.kind === 'use' || item.kind === 'macroDefinition') return;
  const isInTraitImpl = parent?.kind === 'impl' && parent.trait !== null;
  if (isInTraitImpl || parent?.kind === 'trait')
    refuseVisibility(diagnostics, item, 'trait items share the visibility of their trait');
  if (parent?.kind !== 'impl' && item.kind !== 'impl' && 'isDefault' in item && item.isDefault) {
    diagnostics.error(null, item.span, '`default` is only allowed on items in trait impls');
  }
  if (item.kind === 'fn') validateFunction(diagnostics, item, parent);
  if (parent?.kind === 'externBlock') validateForeignItem(diagnostics, item, parent);
  else validateNativeItem(session, item, parent);
}

function validateNativeItem(session: ParseSession, item: ast.Item, parent: ast.Item | null): void {
  const { diagnostics } = session;
  const refuse = (message: string) => void diagnostics.error(null, item.span, message);
  const needsBody = parent?.kind !== 'trait';
  switch (item.kind) {
    case 'const':
      if (!item.value && needsBody)
        refuse(parent ? 'associated constant in `impl` without body' : 'free constant item without body');
      if (parent && item.name.name === '_')
        diagnostics.error(null, item.name.span, '`const` items in this context need to be named');
      return;
    case 'static':
      if (!item.value) refuse('free static item without body');
      if (item.safety !== 'default')
        refuse(`only static items in \`extern\` blocks can be declared \`${item.safety}\``);
      return;
    case 'typeAlias':
      if (!item.type && needsBody)
        refuse(parent ? 'associated type in `impl` without body' : 'free type alias without body');
      if (item.bounds.length > 0 && needsBody)
        diagnostics.error(null, item.bounds[0].span, 'bounds on `type`s in this context have no effect');
      if (!parent && item.type && item.generics.whereSpan && isAfter(item.generics.whereSpan, item.type.span)) {
        diagnostics.error(
          null,
          item.generics.whereSpan,
          'where clauses are not allowed after the type for type aliases',
        );
      }
      return;
    case 'enum':
      for (const variant of item.variants.filter(isUnconditional)) {
        for (const member of [variant, ...variant.data.fields.filter(isUnconditional)]) {
          refuseVisibility(diagnostics, member, 'variants and their fields share the visibility of their enum');
        }
      }
      return;
    case 'union':
      return item.data.fields.length === 0 ? refuse('unions cannot have zero fields') : undefined;
    case 'module':
      return item.isUnsafe ? refuse('module cannot be declared unsafe') : undefined;
    case 'externBlock':
      if (!item.isUnsafe && editionOf(session, item.span) >= '2024') refuse('extern blocks must be unsafe');
      return refuseVisibility(diagnostics, item, 'put it on each item in the block instead');
    case 'trait':
      refuseRelaxedBounds(diagnostics, item.supertraits, 'supertrait bounds');
      return item.isAuto ? validateAutoTrait(diagnostics, item) : undefined;
    case 'impl':
      return validateImpl(diagnostics, item);
    default:
      return;
  }
}

function validateForeignItem(diagnostics: Diagnostics, item: ast.Item, block: ast.ExternBlockItem): void {
  if (item.kind !== 'fn' && item.kind !== 'static' && item.kind !== 'typeAlias') return;
  const refuse = (message: string, span = item.name.span) => diagnostics.error(null, span, message);
  const body = item.kind === 'fn' ? item.body : item.kind === 'static' ? item.value : item.type;
  if (body) refuse('an item inside an `extern` block cannot have a body').label(body.span, 'remove this');
  if (/[^ -~]/.test(item.name.name)) refuse('items in `extern` blocks cannot use non-ascii identifiers');
  if (item.kind === 'typeAlias') {
    const { params, whereSpan } = item.generics;
    const extra = params.at(0)?.span ?? item.bounds.at(0)?.span ?? whereSpan;
    if (extra)
      refuse('`type`s inside `extern` blocks cannot have generic parameters, bounds or `where` clauses', extra);
  } else if (!block.isUnsafe && (item.kind === 'fn' ? item.signature : item).safety !== 'default') {
    refuse('items in `extern` blocks without an `unsafe` qualifier cannot have safety qualifiers', item.span);
  }
}

function validateAutoTrait(diagnostics: Diagnostics, { generics, supertraits, items }: ast.TraitItem): void {
  if (generics.params.length > 0)
    diagnostics.error('E0567', generics.span, 'auto traits cannot have generic parameters');
  const requirement = supertraits.at(0) ?? generics.predicates.at(0);
  if (requirement)
    diagnostics.error('E0568', requirement.span, 'auto traits cannot have super traits or lifetime bounds');
  const member = items.find(isUnconditional);
  if (member)
    diagnostics.error(
      'E0380',
      'name' in member ? member.name.span : member.span,
      'auto traits cannot have associated items',
    );
}

function validateImpl(diagnostics: Diagnostics, item: ast.ImplItem): void {
  const { trait, selfType } = item;
  refuseVisibility(
    diagnostics,
    item,
    trait ? 'an impl is as visible as its trait and type' : 'put it on each item in the impl instead',
  );
  if (trait) {
    if (item.isUnsafe && item.isNegative) diagnostics.error('E0198', trait.span, 'negative impls cannot be unsafe');
    return;
  }
  if (item.isUnsafe) diagnostics.error('E0197', selfType.span, 'inherent impls cannot be unsafe');
  if (item.isNegative) diagnostics.error(null, selfType.span, 'inherent impls cannot be negative');
  if (item.isDefault) diagnostics.error(null, selfType.span, 'inherent impls cannot be default');
}

function refuseVisibility(
  diagnostics: Diagnostics,
  { visibility }: Pick<ast.Item, 'visibility'>,
  reason: string,
): void {
  if (visibility.kind !== 'inherited')
    diagnostics.error('E0449', visibility.span, 'visibility qualifiers are not permitted here').note(reason);
}

function isAfter(a: Span, b: Span): boolean {
  return a.ctxt === b.ctxt && a.lo >= b.hi;
}
