/** W0002: the members of a function family must look alike to a caller, who cannot know which one will run. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import {
  Fulfillment,
  implOf,
  implsMatching,
  InferCtxt,
  makeCause,
  makeParamEnv,
  normalize,
} from '@whittle/solver/internal';
import { goalSite, resolveRegions, writtenArgumentCount, type Impl } from '@whittle/solver/internal';
import {
  allPredicatesOf,
  Flags,
  flagsOf,
  printTy,
  referencesError,
  substitute,
  typesIn,
  walk,
} from '@whittle/ty/internal';
import type { GenericArg, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export function checkFamily(tcx: TyCtxt, family: DefId): void {
  const [first, ...rest] = tcx.def(family).members;
  const earlier = new Set([first]);
  for (const member of rest) {
    if (checkHeader(tcx, first, member)) checkResult(tcx, family, member, earlier);
    earlier.add(member);
  }
}

function checkHeader(tcx: TyCtxt, first: DefId, member: DefId): boolean {
  const [expected, found] = [propertiesOf(tcx, first), propertiesOf(tcx, member)];
  const property = Object.keys(expected).find((name) => expected[name] !== found[name]);
  if (!property) return true;
  const { name, span } = tcx.def(member);
  tcx.diagnostics
    .error('W0002', span, `the functions named \`${name}\` differ in ${property}`)
    .primary(`this one ${found[property]}`)
    .label(tcx.def(first).span, `the first ${expected[property]}`)
    .help(`give them the same ${property}, or rename one`);
  return false;
}

function propertiesOf(tcx: TyCtxt, member: DefId): Record<string, string> {
  const { inputs, isUnsafe, abi } = tcx.fnSig(member).value;
  const node = tcx.hirNode(member);
  const { visibility, family } = tcx.def(member);
  const isWritten = family !== null && writtenArgumentCount(tcx, family) > 0;
  const typeParams = tcx.genericsOf(member).params.filter(({ kind, isSynthetic }) => kind === 'type' && !isSynthetic);
  return {
    visibility: visibility === null ? 'is public' : `is visible in \`${tcx.def(visibility).name}\``,
    safety: isUnsafe ? 'is `unsafe`' : 'is safe',
    constness: node?.kind === 'fn' && node.signature.isConst ? 'is `const`' : 'is not `const`',
    ABI: `has the ABI "${abi}"`,
    'number of parameters': `takes ${inputs.length}`,
    'number of type parameters': isWritten ? `has ${typeParams.length}` : '',
  };
}

function checkResult(tcx: TyCtxt, family: DefId, member: DefId, earlier: ReadonlySet<DefId>): void {
  const own = implOf(tcx, member);
  if (!own || referencesError(own.traitRef)) return;
  const rival = implsMatching(tcx, family, [...inputsOf(own), tcx.types.error], 'header').find(
    (other) => earlier.has(other.def) && !(resultsAgree(tcx, own, other) && resultsAgree(tcx, other, own)),
  );
  if (!rival) return;
  const { name, span } = tcx.def(member);
  tcx.diagnostics
    .error('W0002', span, `the functions named \`${name}\` return different types for the same arguments`)
    .primary(`this one returns \`${printTy(tcx, resultOf(own))}\``)
    .label(tcx.def(rival.def).span, `this one returns \`${printTy(tcx, resultOf(rival))}\``)
    .help(`make it return \`${printTy(tcx, resultOf(rival))}\`, or rename it`);
}

/** Whether `b` returns what `a` does, lifetimes included, for all the arguments that both take. */
function resultsAgree(tcx: TyCtxt, a: Impl, b: Impl): boolean {
  const infcx = new InferCtxt(tcx, { regions: 'collect' });
  const cause = makeCause(tcx.def(a.def).span, a.def);
  const [first, second] = [a, b].map((member) => {
    const predicates = allPredicatesOf(tcx, member.def).map(({ predicate }) => predicate);
    const signature = { inputs: tcx.mkArgs(inputsOf(member)), result: resultOf(member), predicates };
    return substitute(tcx, signature, infcx.freshArgsFor(member.def, NO_SPAN));
  });
  const outside = goalSite(cause, tcx.emptyParamEnv);
  if (!infcx.unify(outside, first.inputs, second.inputs)) return true;

  // Whatever the arguments and the first result leave open is the caller's to choose.
  const open = new Set<GenericArg>();
  walk(infcx.resolve([first.inputs, first.result]), (arg) => void (arg.kind === 'infer' && open.add(arg)));
  [...open].forEach((variable, index) => infcx.unify(outside, variable, paramLike(tcx, variable, index)));
  const assumed = infcx
    .resolve([...first.predicates, ...second.predicates])
    .filter((predicate) => !(flagsOf(predicate) & Flags.infer));
  const env = makeParamEnv(tcx, assumed, cause);
  infcx.takeOutlivesConstraints();

  const fulfillment = new Fulfillment(infcx);
  const site = fulfillment.at(cause, env);
  const [expected, found] = normalize(infcx, site, infcx.resolve([first.result, second.result]));
  if (!infcx.unify(site, expected, found) || fulfillment.selectWherePossible().length > 0) return false;
  return resolveRegions(infcx, env, typesIn(infcx.resolve(first.inputs))).length === 0;
}

function paramLike(tcx: TyCtxt, { sort }: GenericArg, index: number): GenericArg {
  if (sort === 'region') return tcx.mkEarlyParamRegion(index, "'_");
  return sort === 'type' ? tcx.mkParam(index, '_') : tcx.mkParamConst(index, '_');
}

function inputsOf({ traitRef }: Impl): GenericArg[] {
  return traitRef.args.slice(0, -1);
}

function resultOf({ traitRef }: Impl): Ty {
  return traitRef.args[traitRef.args.length - 1] as Ty;
}
