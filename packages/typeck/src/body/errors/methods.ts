/** Reports a method or associated item that is missing, ambiguous or private, with what the user may have meant. */
import { nearestSpelling, quotedListOf, type DiagnosticBuilder } from '@whittle/diagnostics/internal';
import { describeDefKind } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';

import {
  describeTyKind,
  inherentImplKey,
  isAccessible,
  peelRefs,
  printDefPath,
  printPredicate,
} from '@whittle/ty/internal';
import { printTy, referencesError, type AssocItem, type Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';
import { findField } from '../expr/field.js';
import { Autoderef } from '../infer/autoderef.js';
import { boundsOffering } from '../method/candidates.js';
import { probeAssociatedItem, probeMethod, type MethodQuery, type ProbeFailure } from '../method/probe.js';

/** `call` is null for a path such as `Type::name`. */
export function reportMethodError(
  fcx: FnCtxt,
  query: MethodQuery,
  failure: ProbeFailure,
  call: hir.MethodCallExpr | null,
): void {
  const { tcx } = fcx;
  const { name, span } = query;
  fcx.errorType();
  if (failure.kind === 'ambiguous') {
    const error = fcx.error('E0034', span, 'multiple applicable items in scope').primary(`multiple \`${name}\` found`);
    failure.items.forEach((item, index) =>
      error.note(`candidate #${index + 1} is defined in ${describeContainer(fcx, item)}`, tcx.def(item.def).span),
    );
    error.help(`say which one is meant: \`Trait::${name}${call ? '(value)' : ''}\` or \`<Type as Trait>::${name}\``);
  } else if (failure.kind === 'private') {
    const { def, hasSelf } = failure.item;
    const what = hasSelf ? 'method' : describeDefKind(tcx.def(def).kind);
    fcx
      .error('E0624', span, `${what} \`${name}\` is private`)
      .primary(`private ${what}`)
      .label(tcx.def(def).span, `private ${what} defined here`);
  } else if (failure.kind === 'notFound' && name !== '') {
    reportNotFound(fcx, query, failure, call);
  }
}

function reportNotFound(
  fcx: FnCtxt,
  query: MethodQuery,
  failure: Extract<ProbeFailure, { kind: 'notFound' }>,
  call: hir.MethodCallExpr | null,
): void {
  const { tcx } = fcx;
  const { name, span } = query;
  const ty = fcx.resolve(query.selfTy);
  if (referencesError(ty) || referencesError(failure.unmet)) return;
  if (call && ty.kind === 'infer' && reportAmbiguousNumber(fcx, query, ty.inferKind === 'int')) return;
  const isEnum = ty.kind === 'adt' && tcx.adtDef(ty.def).kind === 'enum';
  const what = call ? 'method' : isEnum ? 'variant or associated item' : 'function or associated item';
  const subject = `${describeTyKind(tcx, ty)} ${fcx.show(ty)}`;
  const unmet = [...new Set(failure.unmet.map((predicate) => printPredicate(tcx, predicate)))];
  if (unmet.length > 0) {
    const error = fcx.error(
      'E0599',
      span,
      `the ${what} \`${name}\` exists for ${subject}, but its trait bounds were not satisfied`,
    );
    error.primary(`${what} cannot be called on ${fcx.show(ty)} due to unsatisfied trait bounds`);
    error.note(`the following trait bounds were not satisfied:\n${unmet.map((bound) => `\`${bound}\``).join('\n')}`);
    return;
  }
  const error = fcx.error('E0599', span, `no ${what} named \`${name}\` found for ${subject} in the current scope`);
  error.primary(`${what} not found in ${fcx.show(ty)}`);
  const target = peelRefs(ty);
  if (target.kind === 'adt' && tcx.isLocal(target.def)) {
    error.label(tcx.def(target.def).span, `${what} \`${name}\` not found for this ${describeTyKind(tcx, target)}`);
  }
  const withoutSelf = failure.withoutSelf.find(
    ({ item, bound }) => bound !== null || item.containerKind === 'inherentImpl',
  );
  if (withoutSelf) {
    error.primary('this is an associated function, not a method');
    error.help(
      `it has no \`self\` parameter, so call it as \`${fcx.show(target).slice(1, -1).replace(/<.*/, '')}::${name}(..)\``,
    );
  } else if (call && derefTypes(fcx, query).some((step) => findField(fcx, span, step, name))) {
    error
      .primary('field, not a method')
      .help(`remove the arguments, or write \`(value.${name})(..)\` to call what the field holds`);
  } else if (!suggestTraits(fcx, error, query, call !== null)) {
    suggestAlternatives(fcx, error, query, call !== null);
  }
}

function reportAmbiguousNumber(fcx: FnCtxt, query: MethodQuery, isInteger: boolean): boolean {
  const concrete = isInteger ? fcx.tcx.types.i32 : fcx.tcx.types.f32;
  const traits = fcx.tcx.traitsWithItem(query.name);
  const { i32, u8, f32 } = fcx.tcx.types;
  if (traits.length === 0 && ![i32, u8, f32].some((ty) => itemNames(fcx, ty, true).includes(query.name))) return false;
  fcx
    .error(
      'E0689',
      query.span,
      `can't call method \`${query.name}\` on ambiguous numeric type ${fcx.show(query.selfTy)}`,
    )
    .help(`you must specify a concrete type for this numeric value, like ${fcx.show(concrete)}`);
  return true;
}

function suggestTraits(fcx: FnCtxt, error: DiagnosticBuilder, query: MethodQuery, isCall: boolean): boolean {
  const { tcx } = fcx;
  const { name } = query;
  const visible = tcx
    .traitsWithItem(name)
    .filter((trait) => isAccessible(tcx, tcx.def(trait).visibility, fcx.module) || tcx.isLocal(trait));
  const probe = isCall ? probeMethod : probeAssociatedItem;
  const unimported = visible.filter(
    (trait) => !query.traits.includes(trait) && probe(fcx, { ...query, traits: [trait] }).kind === 'found',
  );
  if (unimported.length > 0) {
    error.help('items from traits can only be used if the trait is in scope');
    for (const trait of unimported.slice(0, 3)) {
      error.help(
        `trait \`${tcx.def(trait).name}\` which provides \`${name}\` is implemented but not in scope; import it with \`use ${importPath(fcx, trait)};\``,
      );
    }
    return true;
  }
  const target = peelRefs(fcx.resolve(query.selfTy));
  const isOwn = target.kind === 'param' || (target.kind === 'adt' && tcx.isLocal(target.def));
  const candidates = visible
    .filter((trait) => tcx.isLocal(trait) || (isOwn && query.traits.includes(trait)))
    .map((trait) => tcx.def(trait).name);
  if (candidates.length === 0) return false;
  const listed = quotedListOf(candidates.slice(0, 4), 'or');
  if (target.kind === 'param')
    error.help(
      `consider restricting type parameter ${fcx.show(target)} with trait ${listed}, which defines \`${name}\``,
    );
  else if (candidates.includes('Iterator')) error.help(`${fcx.show(target)} is not an iterator`);
  else if (isOwn && ['Clone', 'Default'].includes(candidates[0]))
    error.help(`consider annotating ${fcx.show(target)} with \`#[derive(${candidates[0]})]\``);
  else error.help(`${listed} defines an item \`${name}\`, perhaps you need to implement it`);
  return true;
}

/** What other languages call some common methods. */
const FAMILIAR_NAMES: ReadonlyMap<string, readonly string[]> = new Map([
  ['len', ['length', 'size']],
  ['push', ['add', 'push_back', 'append']],
  ['insert', ['add', 'put', 'set']],
  ['contains', ['has', 'includes']],
  ['contains_key', ['has', 'contains', 'has_key']],
  ['is_empty', ['empty']],
  ['to_uppercase', ['upper', 'to_upper']],
  ['to_lowercase', ['lower', 'to_lower']],
  ['trim', ['strip']],
]);

function suggestAlternatives(fcx: FnCtxt, error: DiagnosticBuilder, query: MethodQuery, isCall: boolean): void {
  const { tcx } = fcx;
  const types = isCall ? derefTypes(fcx, query) : [fcx.resolve(query.selfTy)];
  const iterator = tcx.langItem('iterator');
  const [first] = types;
  if (
    isCall &&
    iterator &&
    query.traits.includes(iterator) &&
    types.some((ty) => itemNames(fcx, ty, true).includes('iter'))
  ) {
    error.help(`${fcx.show(first)} is not an iterator: call \`.iter()\` or \`.into_iter()\` first`);
    return;
  }
  const inner =
    isCall && first.kind === 'adt' && ['Option', 'Result'].includes(tcx.def(first.def).name)
      ? (first.args[0] as Ty)
      : null;
  if (inner && inner.kind !== 'infer' && probeMethod(fcx, { ...query, selfTy: inner }).kind === 'found') {
    error.help(
      `the method \`${query.name}\` exists on the ${fcx.show(inner)} inside: take that out with \`?\`, a \`match\` or \`.expect(..)\``,
    );
    return;
  }
  const names = types.flatMap((ty) => itemNames(fcx, ty, isCall));
  const near =
    names.find((name) => FAMILIAR_NAMES.get(name)?.includes(query.name)) ?? nearestSpelling(query.name, names);
  if (near)
    error.suggest(`there is ${isCall ? 'a method' : 'an item'} \`${near}\` with a similar name`, query.span, near);
}

function itemNames(fcx: FnCtxt, ty: Ty, needsSelf: boolean): string[] {
  const { tcx } = fcx;
  const key = inherentImplKey(ty.kind === 'array' ? tcx.mkSlice(ty.element) : ty);
  const containers = [
    ...(key === null ? [] : tcx.inherentImpls(key)),
    ...boundsOffering(fcx, ty).map(({ value }) => value.def),
  ];
  const items = containers.flatMap((container) => tcx.assocItems(container));
  const usable = items.filter(
    ({ def, hasSelf }) => (hasSelf || !needsSelf) && isAccessible(tcx, tcx.def(def).visibility, fcx.module),
  );
  const variants =
    !needsSelf && ty.kind === 'adt' && tcx.adtDef(ty.def).kind === 'enum' ? tcx.adtDef(ty.def).variants : [];
  return [...variants, ...usable].map(({ name }) => name);
}

function derefTypes(fcx: FnCtxt, { span, selfTy }: MethodQuery): Ty[] {
  const steps = new Autoderef(fcx, span, selfTy, false);
  const types = [steps.ty];
  while (steps.advance()) types.push(steps.ty);
  return types;
}

function describeContainer({ tcx }: FnCtxt, { container, containerKind }: AssocItem): string {
  return containerKind === 'trait'
    ? `the trait \`${tcx.def(container).name}\``
    : `an impl for the type \`${printTy(tcx, tcx.typeOf(container))}\``;
}

/** The standard library's traits are named through `std`, and not through the private modules that hold them. */
function importPath({ tcx }: FnCtxt, trait: DefId): string {
  const modules: string[] = [];
  let root = trait;
  for (let at = tcx.def(trait).parent; at !== null; at = tcx.def(at).parent) {
    root = at;
    if (tcx.def(at).parent !== null && (tcx.isLocal(at) || tcx.def(at).visibility === null))
      modules.unshift(tcx.def(at).name);
  }
  const crate = printDefPath(tcx, root);
  return [
    tcx.isLocal(trait) ? 'crate' : crate === 'core' || crate === 'alloc' ? 'std' : crate,
    ...modules,
    tcx.def(trait).name,
  ].join('::');
}
