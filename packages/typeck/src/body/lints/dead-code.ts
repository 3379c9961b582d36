/** The lint `dead_code`: items that are never used, variants that are never built, and fields that are never read. */
import { quotedListOf } from '@whittle/diagnostics/internal';
import { describeDefKind } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { Flags, isUnit, type DefSet, type FieldDef, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { findLiveDefinitions } from './liveness.js';

export function lintDeadCode(tcx: TyCtxt): void {
  const live = findLiveDefinitions(tcx);
  for (const node of tcx.crate.nodes) {
    const { def } = node;
    const { kind, parent } = tcx.def(def);
    // What is inside a dead function goes with it.
    if (parent && tcx.def(parent).kind !== 'mod' && !live.has(parent)) continue;
    if (node.kind === 'impl' && !node.trait) warn(tcx, live, node.items, 'used');
    if (!REPORTED_KINDS.has(kind)) continue;
    if (!live.has(def)) warn(tcx, live, [def], kind === 'struct' ? 'constructed' : 'used');
    else if (node.kind === 'trait') warn(tcx, live, node.items, 'used');
    else if (kind === 'struct' || kind === 'enum' || kind === 'union') lintParts(tcx, live, def);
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

function lintParts(tcx: TyCtxt, live: DefSet, def: DefId): void {
  const { kind, variants, repr } = tcx.adtDef(def);
  if (kind === 'enum')
    warn(
      tcx,
      live,
      variants.map((variant) => variant.def),
      'constructed',
    );
  // Fields may be there for the layout, or for their types alone.
  if (repr.isC || repr.isTransparent) return;
  const isForData = (field: FieldDef): boolean => {
    const ty = tcx.typeOf(field.def);
    if (isUnit(ty) || (ty.kind === 'adt' && tcx.adtDef(ty.def).isPhantomData)) return false;
    return !/^\d/.test(field.name) || !mayBeEmpty(tcx, ty);
  };
  for (const variant of variants) {
    if (live.has(variant.def))
      warn(
        tcx,
        live,
        variant.fields.filter(isForData).map((field) => field.def),
        'read',
      );
  }
}

/** One warning for all those among `siblings` that are dead. */
function warn(tcx: TyCtxt, live: DefSet, siblings: readonly DefId[], participle: string): void {
  if (siblings.every((def) => live.has(def))) return;
  const { diagnostics } = tcx;
  const dead = siblings
    .filter((def) => !live.has(def))
    .map((def) => tcx.def(def))
    .filter(({ name, nameSpan, span }) => {
      const expansion = diagnostics.sourceMap.hygiene.expansionOf(span);
      const isGenerated = expansion !== null && expansion.crate !== tcx.localCrate;
      return !name.startsWith('_') && !isGenerated && diagnostics.lintLevels.levelAt('dead_code', nameSpan) !== 'allow';
    });
  if (dead.length === 0) return;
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
