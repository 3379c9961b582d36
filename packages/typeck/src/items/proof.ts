/** Proves the obligations of one item, lifetimes included. */
import type { Span } from '@whittle/diagnostics/internal';
import { walkType } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import {
  Fulfillment,
  InferCtxt,
  isTriviallyWellFormed,
  makeCause,
  makeObligation,
  normalize,
  normalKeepingRegions,
} from '@whittle/solver/internal';
import {
  reportFulfillmentErrors,
  reportRegionErrors,
  requireWellFormed,
  resolveRegions,
} from '@whittle/solver/internal';
import type { CauseCode, FulfillmentError, GoalSite, OutlivesConstraint } from '@whittle/solver/internal';
import {
  eraseRegions,
  implOfItem,
  liberateLateBoundRegions,
  predicateKey,
  traitPredicate,
  typesIn,
} from '@whittle/ty/internal';
import type { GenericArg, ParamEnv, Predicate, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { createLowering, lowerTy } from '../collect/lower/index.js';

export class Proof {
  // Most items need no proof at all, so the solver is set up on demand.
  private started: Fulfillment | null = null;
  private writtenTypes: hir.Type[] | null = null;

  constructor(
    readonly tcx: TyCtxt,
    readonly owner: DefId,
    private readonly givenEnv: ParamEnv | null = null,
  ) {}

  get env(): ParamEnv {
    return this.givenEnv ?? this.tcx.paramEnvOf(this.owner);
  }

  get infcx(): InferCtxt {
    return this.fulfillment.infcx;
  }

  private get fulfillment(): Fulfillment {
    return (this.started ??= new Fulfillment(new InferCtxt(this.tcx, { regions: 'collect' })));
  }

  at(span: Span, code?: CauseCode): GoalSite {
    return this.fulfillment.at(makeCause(span, this.owner, code), this.env);
  }

  normalize<T>(value: T, span: Span): T {
    return normalize(this.infcx, this.at(span), value);
  }

  /** Normalizes `predicate` first. */
  require(predicate: Predicate, span: Span, code?: CauseCode): void {
    const site = this.at(span, code);
    this.fulfillment.register(makeObligation(site.cause, this.env, normalize(this.infcx, site, predicate)));
  }

  /** Only the normal form is checked, as in rustc: programs rely on aliases whose arguments are ill-formed. */
  requireWellFormed(arg: GenericArg, span: Span): void {
    if (!isTriviallyWellFormed(this.tcx, arg)) requireWellFormed(this.infcx, this.at(span), this.normalize(arg, span));
  }

  /** As `requireWellFormed`, but an error points at the innermost part of `written` that has it. */
  requireWrittenWellFormed(ty: Ty, written: hir.Type): void {
    (this.writtenTypes ??= []).push(written);
    this.requireWellFormed(ty, written.span);
  }

  /** `rule` is the note that says why. */
  requireLangTrait(ty: Ty, trait: hir.LangItem, span: Span, rule: string): void {
    const def = this.tcx.langItem(trait);
    if (def) this.require(traitPredicate(this.tcx.mkTraitRef(def, [ty])), span, { kind: 'rule', note: rule });
  }

  /** Solves and reports everything but lifetimes. */
  solve(): boolean {
    const errors = this.fulfillment.selectAllOrError();
    if (errors.length > 0)
      reportFulfillmentErrors(
        this.infcx,
        errors.map((error) => this.narrowed(error)),
      );
    return errors.length === 0;
  }

  /** The relations between lifetimes that do not follow from the environment and from `assumed` being well-formed. */
  unmetLifetimes(assumed: readonly Ty[]): OutlivesConstraint[] {
    return resolveRegions(this.infcx, this.env, assumed);
  }

  /** Reports whatever fails, and says whether all held. */
  finish(assumed?: readonly Ty[], regionCode?: string): boolean {
    if (!this.started) return true;
    if (!this.solve()) return false;
    const unmet = this.unmetLifetimes(assumed ?? assumedWellFormed(this.tcx, this.owner));
    if (unmet.length > 0) reportRegionErrors(this.tcx, unmet, regionCode);
    return unmet.length === 0;
  }

  /** As `finish`, but reports nothing. */
  holds(assumed: readonly Ty[]): boolean {
    return this.fulfillment.selectAllOrError().length === 0 && this.unmetLifetimes(assumed).length === 0;
  }

  private narrowed(error: FulfillmentError): FulfillmentError {
    const { obligation } = error;
    const key = this.keyOf(error);
    const failsAlike = (part: hir.Type): boolean => {
      const proof = new Proof(this.tcx, this.owner, this.env);
      proof.requireWellFormed(lowerTy(createLowering(this.tcx, this.owner), part), part.span);
      return proof.fulfillment.selectAllOrError().some((other) => proof.keyOf(other) === key);
    };
    let { span } = obligation.cause;
    let type = this.writtenTypes?.find((written) => written.span === span);
    while ((type = type && directSubtypes(type).find(failsAlike))) span = type.span;
    return { ...error, obligation: { ...obligation, cause: { ...obligation.cause, span } } };
  }

  private keyOf({ obligation }: FulfillmentError): string {
    return predicateKey(eraseRegions(this.tcx, this.infcx.resolve(obligation.predicate)));
  }
}

/** The types that the users of an item have checked, so that the item may rely on the bounds they imply. */
export function assumedWellFormed(tcx: TyCtxt, def: DefId): Ty[] {
  const { kind } = tcx.def(def);
  if (kind === 'impl') {
    const header = tcx.implHeader(def);
    // An impl is selected by its normalized header, so nobody has checked the types that it spells out.
    const types = header ? typesIn(header.traitRef.args) : [tcx.typeOf(def)];
    return types.map((ty) => normalKeepingRegions(tcx, tcx.paramEnvOf(def), ty));
  }
  const impl = implOfItem(tcx, def);
  const outer = impl ? assumedWellFormed(tcx, impl) : [];
  if (kind !== 'fn' && kind !== 'assocFn') return outer;
  const { inputs, output } = liberateLateBoundRegions(tcx, def, tcx.fnSig(def));
  return [...outer, ...inputs, output];
}

function directSubtypes(type: hir.Type): hir.Type[] {
  const parts: hir.Type[] = [];
  walkType({ type: (part) => parts.push(part) }, type);
  return parts;
}
