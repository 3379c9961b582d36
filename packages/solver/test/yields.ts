/** Runs goals against a small program, in the manner of chalk's `program / goal / yields` tests. */
import { contextOfHir, lower, memoryHost, Workspace } from '@whittle/driver/internal';
import { identityArgs, argsFor, printTy, substitute, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Fulfillment, InferCtxt, makeCause, normalize, pushGoal, resolveRegions } from '../src/internal.js';
import type { InferOptions } from '../src/internal.js';

const PRELUDE = `
#![feature(no_core, lang_items, auto_traits, negative_impls, unboxed_closures, fundamental, rustc_attrs)]
#![feature(specialization, boolean_bounds)]
#![no_core]
#[lang = "sized"] #[fundamental] trait Sized {}
#[lang = "copy"] trait Copy {}
#[lang = "unsize"] trait Unsize<T: ?Sized> {}
#[lang = "fn_once"] #[rustc_paren_sugar] trait FnOnce<Args> { #[lang = "fn_once_output"] type Output; }
auto trait Send {}
struct Vec<T>(*const T);
`;

/**
 * Each goal reads `forall<T> if (T: Clone) exists<X> Vec<T>: Trait<X>`, where every part but the bound is optional.
 * It yields `yes`, `yes, X = u8`, `no`, `ambiguous`, `cycle` or `overflow`; with regions collected also `needs 'a: 'b`.
 */
export function check(program: string, expected: Record<string, string>, options: InferOptions = {}): void {
  const goals = Object.keys(expected);
  const tcx = contextOf(`${PRELUDE}${program}\n${goals.map(declare).join('\n')}`);
  const found = Object.fromEntries(goals.map((goal, i) => [goal, solve(tcx, i, options)]));
  expect(tcx.diagnostics.all().map(({ message }) => message)).toEqual([]);
  expect(found).toEqual(expected);
}

function contextOf(source: string): TyCtxt {
  const options = { root: 'test.rs', crateType: 'lib', capLints: 'allow' } as const;
  const workspace = new Workspace(memoryHost({ files: { 'test.rs': source }, libraries: {} }), options);
  const session = workspace.sessionFor(options);
  return contextOfHir(session, lower(session, workspace.expand(session, options)));
}

/** The assumptions and the goal are the where-clauses of two functions with the same first parameters. */
function declare(goal: string, i: number): string {
  const [, forall = '', assumed = '', exists = '', bound] =
    /^(?:forall<(.*?)> )?(?:if \((.*?)\) )?(?:exists<(.*?)> )?(.*)$/.exec(goal) ?? [];
  const unknowns = exists ? exists.split(', ').map((name) => `${name}: ?Sized`) : [];
  const params = [forall, ...unknowns].filter(Boolean).join(', ');
  const early = (forall.match(/'\w+/g) ?? []).map((name) => `${name}: ${name}, `).join('');
  return `fn given${i}<${forall}>() where ${early}${assumed} {} fn goal${i}<${params}>() where ${early}${bound} {}`;
}

function solve(tcx: TyCtxt, i: number, options: InferOptions): string {
  const [given, goal] = [`test::given${i}`, `test::goal${i}`] as DefId[];
  const infcx = new InferCtxt(tcx, options);
  const fulfillment = new Fulfillment(infcx);
  const site = fulfillment.at(makeCause(tcx.def(goal).span), tcx.paramEnvOf(given));
  const known = identityArgs(tcx, given);
  const args = argsFor(tcx, goal, (param) => infcx.freshArgFor(param, site.cause.span), known);
  for (const { predicate } of tcx.predicatesOf(goal).own)
    pushGoal(site, normalize(infcx, site, substitute(tcx, predicate, args)));
  const error = fulfillment.selectAllOrError().at(0);
  if (error) return ['ambiguous', 'cycle', 'overflow'].includes(error.kind) ? error.kind : 'no';
  const unmet = options.regions === 'collect' ? resolveRegions(infcx, site.env, []).at(0) : undefined;
  if (unmet)
    return unmet.longer.kind === 'placeholder'
      ? 'no'
      : `needs ${printTy(tcx, unmet.longer)}: ${printTy(tcx, unmet.shorter)}`;
  const values = tcx
    .genericsOf(goal)
    .params.slice(known.length)
    .map(({ name, index }) => `${name} = ${printTy(tcx, infcx.resolve(args[index]))}`);
  return ['yes', ...values].join(', ');
}
