/** Checks that an item of a specializing impl overrides only what may be overridden. */
import { implItemFor, printImplHeader, type AssocItem, type TyCtxt } from '@whittle/ty/internal';
import { startOf } from '@whittle/diagnostics/internal';
import { crateOf, rootOf, type DefId } from '@whittle/wire/internal';

export function checkOverride(tcx: TyCtxt, item: AssocItem, traitItem: DefId): void {
  const ancestors = tcx.implParents(item.container).slice();
  let omittingImpl: DefId | null = null;
  for (const impl of ancestors) {
    const inherited = implItemFor(tcx, impl, traitItem);
    if (inherited?.isDefault) continue;
    const header = tcx.implHeader(impl);
    const isOpen = header !== null && (header.isDefault || header.priority !== null);
    if (inherited || (!isOpen && item.kind !== 'fn')) return reportFinalItem(tcx, item, impl, inherited);
    if (!isOpen) omittingImpl ??= impl;
    for (const parent of tcx.implParents(impl)) if (!ancestors.includes(parent)) ancestors.push(parent);
  }
  if (!omittingImpl) return;
  tcx.diagnostics
    .lint(
      'overrides_omitted_method',
      tcx.def(item.def).span,
      `\`${item.name}\` overrides a method that a parent impl leaves out`,
    )
    .note(`the parent is \`${printImplHeader(tcx, omittingImpl)}\``, tcx.def(omittingImpl).span)
    .note('rustc refuses this with E0520')
    .help(`to satisfy both compilers, define \`${item.name}\` in the parent as a \`default fn\``);
}

export function checkOverridable(tcx: TyCtxt, item: AssocItem): void {
  if (item.opaqueOfMethod && item.isDefault) {
    tcx.diagnostics
      .error(null, tcx.def(item.def).span, 'a method that returns `impl Trait` in its trait cannot be specialized')
      .note('an overriding method could return another type than the one that callers of this one were promised');
  }
}

function reportFinalItem(tcx: TyCtxt, { def, name }: AssocItem, parent: DefId, inherited: AssocItem | null): void {
  const message = `\`${name}\` specializes an item from a parent \`impl\`, but that item is not marked \`default\``;
  const error = tcx.diagnostics
    .error('E0520', tcx.def(def).span, message)
    .primary(`cannot specialize default item \`${name}\``);
  if (!tcx.isLocal(parent)) {
    error.note(
      `parent implementation is in crate \`${tcx.def(rootOf(crateOf(parent))).name}\`: \`${printImplHeader(tcx, parent)}\``,
    );
  } else if (inherited) {
    const { span } = tcx.def(inherited.def);
    error
      .label(span, `\`${name}\` is final here`)
      .suggest('to allow specializing it, mark it `default`', startOf(span), 'default ');
    return;
  } else {
    error.label(tcx.def(parent).span, `parent \`impl\` leaves \`${name}\` out, which makes it final`);
  }
  error.note(`to specialize, \`${name}\` in the parent \`impl\` must be marked \`default\``);
}
