/** Records which types the opaque types of a body stand for. */
import type { Span } from '@whittle/diagnostics/internal';
import { eraseRegions, Flags, foldWith, substitute, type AliasTy, type Ty } from '@whittle/ty/internal';
import { pushGoal, type GoalSite } from '../obligation.js';
import { normalize } from '../project/normalize.js';
import type { InferCtxt } from './context.js';
import type { TypeError } from './relate.js';

export interface HiddenType {
  readonly opaque: Ty;
  readonly hidden: Ty;
  readonly span: Span;
}

export function registerHiddenType(infcx: InferCtxt, site: GoalSite, opaque: Ty, hidden: Ty): TypeError | null {
  infcx.search.forbidCaching();
  const known = knownHiddenType(infcx, opaque);
  if (known) return infcx.eq(site, known, hidden);
  infcx.hidden.push({ opaque, hidden, span: site.cause.span });
  infcx.onRollback(() => infcx.hidden.pop());
  if (opaque.kind === 'alias') requireBounds(infcx, site, opaque, hidden);
  return null;
}

/**
 * Puts, for each opaque type that is being defined, the type that it hides. What must equal that then has its traits:
 *
 *     fn f() -> impl Source<Unit = impl Send> { || 42 }     // with `type Unit: Copy`
 */
export function withHiddenTypes(infcx: InferCtxt, site: GoalSite, ty: Ty): Ty {
  if ((ty.flags & Flags.opaque) === 0 || infcx.definingOpaques.length === 0) return ty;
  return foldWith(infcx.tcx, ty, {
    flags: Flags.opaque,
    ty(part) {
      if (part.kind !== 'alias' || part.outerBinder > 0 || !infcx.definingOpaques.includes(part.def)) return null;
      const hidden = infcx.newTyVar(site.cause.span);
      registerHiddenType(infcx, site, part, hidden);
      return hidden;
    },
  });
}

/**
 * A recursive call can make an opaque type stand for itself, directly or through others. That says nothing about it:
 *
 *     fn f(n: u8) -> impl Sized { if n > 0 { return f(n - 1); } }
 */
function knownHiddenType(infcx: InferCtxt, opaque: Ty): Ty | null {
  const keyOf = (ty: Ty) => eraseRegions(infcx.tcx, infcx.resolve(ty));
  const latest = (key: Ty) => infcx.hidden.findLast((entry) => keyOf(entry.opaque) === key)?.hidden ?? null;
  const seen = new Set([keyOf(opaque)]);
  const known = latest(keyOf(opaque));
  for (let next = known; next; next = latest(keyOf(next))) {
    if (seen.has(keyOf(next))) return null;
    seen.add(keyOf(next));
  }
  return known;
}

function requireBounds(infcx: InferCtxt, site: GoalSite, opaque: AliasTy, hidden: Ty): void {
  const { tcx } = infcx;
  for (const { predicate } of tcx.itemBounds(opaque.def)) {
    const revealed = foldWith(tcx, substitute(tcx, predicate, opaque.args), {
      flags: Flags.opaque,
      ty: (ty) => (ty === opaque ? hidden : null),
    });
    pushGoal(site, normalize(infcx, site, revealed));
  }
}
