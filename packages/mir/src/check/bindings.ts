/** Checks the bindings of a pattern against each other, and against the names of variants. */
import { isCopy } from '@whittle/solver/internal';
import { peelRefs, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { BindingPattern, Pattern } from '../thir/tree.js';
import { forEachBinding, subpatternsOf } from '../thir/visit.js';

export function checkBindings(tcx: TyCtxt, owner: DefId, pattern: Pattern, isRefutable: boolean): void {
  if (pattern.kind === 'binding') {
    if (pattern.subpattern) checkOverlap(tcx, owner, pattern, pattern.subpattern);
    else checkVariantName(tcx, pattern, isRefutable);
  }
  for (const inner of subpatternsOf(pattern)) checkBindings(tcx, owner, inner, isRefutable);
}

/** In `outer @ inner`, both sides take hold of the same value. */
function checkOverlap(tcx: TyCtxt, owner: DefId, outer: BindingPattern, subpattern: Pattern): void {
  const moves = ({ variable, ty }: BindingPattern) =>
    variable.mode === 'move' && !isCopy(tcx, tcx.paramEnvOf(owner), ty);
  const { mode } = outer.variable;
  const inner: BindingPattern[] = [];
  forEachBinding(subpattern, (binding) => inner.push(binding));
  const withMode = (wanted: string) => inner.filter(({ variable }) => variable.mode === wanted);
  const report = (conflicts: readonly BindingPattern[], message: string) => {
    if (conflicts.length === 0) return false;
    const error = tcx.diagnostics.error(null, outer.variable.span, message).primary(describeUse(outer));
    for (const conflict of conflicts) error.label(conflict.span, describeUse(conflict));
    return true;
  };
  if (mode === 'move') {
    if (moves(outer)) report([...withMode('ref'), ...withMode('refMut')], 'borrow of moved value');
    return;
  }
  const [own, other] = mode === 'ref' ? ['immutable', 'mutable'] : ['mutable', 'immutable'];
  const faults = [
    [mode === 'refMut' ? withMode('refMut') : [], 'cannot borrow value as mutable more than once at a time'],
    [
      withMode(mode === 'ref' ? 'refMut' : 'ref'),
      `cannot borrow value as ${other} because it is also borrowed as ${own}`,
    ],
    [inner.filter(moves), 'cannot move out of value because it is borrowed'],
  ] as const;
  faults.some(([conflicts, message]) => report(conflicts, message));
}

function describeUse({ variable: { mode, name } }: BindingPattern): string {
  return `value is ${mode === 'move' ? 'moved into' : mode === 'ref' ? 'borrowed by' : 'mutably borrowed by'} \`${name}\` here`;
}

function checkVariantName(tcx: TyCtxt, { variable, ty, span }: BindingPattern, isRefutable: boolean): void {
  const { name } = variable;
  const matched = peelRefs(ty);
  if (matched.kind !== 'adt' || variable.mutable || name[0] === name[0].toLowerCase()) return;
  const adt = tcx.adtDef(matched.def);
  if (adt.kind !== 'enum' || !adt.variants.some((variant) => variant.name === name && variant.shape === 'unit')) return;
  const enumName = tcx.def(adt.def).name;
  const message = `pattern binding \`${name}\` is named the same as one of the variants of the type \`${enumName}\``;
  const lint = tcx.diagnostics.lint('bindings_with_variant_name', span, message);
  if (isRefutable) lint.suggest('to match on the variant, qualify the path', span, `${enumName}::${name}`);
}
