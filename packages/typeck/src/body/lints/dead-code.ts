/** The lint `dead_code`: items that are never used, variants that are never built, and fields that are never read. */
import { quotedListOf } from '@whittle/diagnostics/internal';
import { describeDefKind } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { Flags, isUnit, type DefSet, type FieldDef, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { addReachable, findRoots } from './liveness.js';

export function lintDeadCode(tcx: TyCtxt): void {
  const live = findRoots(tcx);
  // Where everything is exported, no body needs reading.
  if (findDead(tcx, live, () => true).next().done) return;
  addReachable(tcx, live);
  for (const group of findDead(tcx, live, (owner) => live.has(owner))) warn(tcx, group);
}

/** Siblings that get one warning together. */
interface DeadGroup {
  readonly dead: readonly hir.Definition[];
  readonly participle: 'used' | 'constructed' | 'read';
}

function* findDead(tcx: TyCtxt, live: DefSet, looksInside: (owner: DefId) => boolean): Generator<DeadGroup> {
  for (const node of tcx.crate.nodes) {
    if (node.kind === 'impl' && node.trait) continue;
    const { def } = node;
    const { kind, parent } = tcx.def(def);
    if (kind !== 'impl' && !REPORTED_KINDS.has(kind)) continue;
    // What is inside a dead function goes with it.
    if (parent && tcx.def(parent).kind !== 'mod' && !looksInside(parent)) continue;
    if (node.kind === 'impl') yield* deadAmong(tcx, live, node.items, 'used');
    else if (!live.has(def)) yield* deadAmong(tcx, live, [def], kind === 'struct' ? 'constructed' : 'used');
    else if (node.kind === 'trait') yield* deadAmong(tcx, live, node.items, 'used');
    else if (node.kind === 'enum' || ('data' in node && node.data.fields.length > 0)) yield* deadParts(tcx, live, def);
  }
}

const REPORTED_KINDS: ReadonlySet<hir.DefKind> = new Set([
  'fn',
  'const',
  'static',
  'struct',
  'enum',
  'union',
  'typeAlias',
  'trait',
]);

function* deadParts(tcx: TyCtxt, live: DefSet, def: DefId): Generator<DeadGroup> {
  const { kind, variants, repr } = tcx.adtDef(def);
  const variantDefs = variants.map((variant) => variant.def);
  if (kind === 'enum') yield* deadAmong(tcx, live, variantDefs, 'constructed');
  // Fields may be there for the layout, or for their types alone.
  if (repr.isC || repr.isTransparent) return;
  for (const variant of variants) {
    const fields = variant.fields.filter((field) => isForData(tcx, field)).map((field) => field.def);
    if (live.has(variant.def)) yield* deadAmong(tcx, live, fields, 'read');
  }
}

function isForData(tcx: TyCtxt, field: FieldDef): boolean {
  const ty = tcx.typeOf(field.def);
  if (isUnit(ty) || (ty.kind === 'adt' && tcx.adtDef(ty.def).isPhantomData)) return false;
  return !/^\d/.test(field.name) || !mayBeEmpty(tcx, ty);
}

/** One group, or none. */
function deadAmong(
  tcx: TyCtxt,
  live: DefSet,
  siblings: readonly DefId[],
  participle: DeadGroup['participle'],
): DeadGroup[] {
  const { diagnostics } = tcx;
  const dead = siblings
    .filter((def) => !live.has(def))
    .map((def) => tcx.def(def))
    .filter(({ name, nameSpan, span }) => {
      const expansion = diagnostics.sourceMap.hygiene.expansionOf(span);
      const isGenerated = expansion !== null && expansion.crate !== tcx.localCrate;
      return !name.startsWith('_') && !isGenerated && diagnostics.lintLevels.levelAt('dead_code', nameSpan) !== 'allow';
    });
  return dead.length > 0 ? [{ dead, participle }] : [];
}

function warn({ diagnostics }: TyCtxt, { dead, participle }: DeadGroup): void {
  const nouns = new Set(dead.map(({ kind, hasSelf }) => (hasSelf ? 'method' : describeDefKind(kind))));
  const noun = nouns.size > 1 ? 'associated item' : [...nouns][0];
  const names = quotedListOf(dead.map(({ name }) => name));
  const subject =
    dead.length === 1 ? `${noun} ${names} is` : dead.length > 6 ? `multiple ${noun}s are` : `${noun}s ${names} are`;
  const warning = diagnostics.lint('dead_code', dead[0].nameSpan, `${subject} never ${participle}`);
  for (const { nameSpan } of dead.slice(1)) warning.alsoPrimary(nameSpan);
}

/** Errs towards yes: a positional field of no size is usually there to keep the others in their places. */
function mayBeEmpty(tcx: TyCtxt, ty: Ty): boolean {
  if (ty.flags & (Flags.nonRegionParam | Flags.alias) || ty.kind === 'never') return true;
  if (ty.kind === 'tuple') return ty.elements.every((element) => mayBeEmpty(tcx, element));
  if (ty.kind === 'array') return (ty.length.kind === 'value' && ty.length.value === 0n) || mayBeEmpty(tcx, ty.element);
  if (ty.kind !== 'adt') return false;
  const { variants } = tcx.adtDef(ty.def);
  return (
    variants.length <= 1 && variants.every(({ fields }) => fields.every(({ def }) => tcx.typeOf(def).kind === 'tuple'))
  );
}
