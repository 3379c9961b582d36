/** Reports the region constraints that a body cannot meet. */
import type { Span } from '@whittle/diagnostics/internal';
import { closureKindOf, printTy, type Ty } from '@whittle/ty/internal';
import { isConstantBody, type BodyContext } from '../context.js';
import { STATIC_REGION, type Category, type Constraint, type Reason, type RegionId } from '../regions/graph.js';
import type { RegionValues } from '../regions/inference.js';
import type { StrayCapture } from '../regions/opaque-types.js';
import type { TypeChecker } from '../types/checker.js';
import { addFault } from './fault.js';
import { carrierOf, nameRegion } from './region-names.js';

export interface OutlivesError {
  readonly longer: RegionId;
  readonly shorter: RegionId;
  readonly reason: Reason;
}

export function reportOutlivesError(checker: TypeChecker, error: OutlivesError): void {
  const { universal, cx } = checker;
  const { longer, shorter, reason } = error;
  if (
    reportUnnamedParameter(checker, longer, shorter, reason.span) ||
    reportUnnamedParameter(checker, shorter, longer, reason.span)
  )
    return;
  const escapes = universal.isLocal(longer) && !universal.isLocal(shorter);
  const isFnMut =
    longer === universal.environment && universal.closureTy && closureKindOf(universal.closureTy) === 'fn_mut';
  if (escapes && isFnMut && reason.category === 'return') {
    return addFault(cx, null, reason.span, 'captured variable cannot escape `FnMut` closure body', (built) => {
      built.primary('returns a reference to a captured variable which escapes the closure body');
      built.note('`FnMut` closures only have access to their captured variables while they are executing');
    });
  }
  const isStored =
    reason.category === 'callArgument' || (reason.category === 'assignment' && cx.body.owner === 'closure');
  if (escapes && isStored && !isConstantBody(cx.body) && reportEscape(checker, error)) return;
  const names = [
    nameRegion(checker, longer, 1),
    nameRegion(checker, shorter, nameRegion(checker, longer, 1).isWritten ? 1 : 2),
  ];
  addFault(cx, null, reason.span, 'lifetime may not live long enough', (built) => {
    built.primary(
      `${describeCategory(reason.category)}requires that \`${names[0].text}\` must outlive \`${names[1].text}\``,
    );
    for (const { span, label } of names) if (span) built.label(span, label);
    if (names.every(({ isWritten }) => isWritten) && shorter !== STATIC_REGION) {
      built.help(`consider adding the following bound: \`${names[0].text}: ${names[1].text}\``);
    } else if (cx.body.owner !== 'closure' && shorter !== STATIC_REGION) {
      built.help('consider introducing a named lifetime parameter, and using it in both places');
    }
  });
}

export function reportTypeTooShort(checker: TypeChecker, ty: Ty, region: RegionId | null, span: Span): void {
  const type = `\`${printTy(checker.tcx, ty)}\``;
  if (region === null) return addFault(checker.cx, null, span, `${type} does not live long enough`, () => undefined);
  const name = nameRegion(checker, region, 1);
  const kind = ty.kind !== 'alias' ? 'parameter' : ty.aliasKind === 'opaque' ? 'opaque' : 'associated';
  const code = region === STATIC_REGION ? 'E0310' : name.isWritten ? 'E0309' : 'E0311';
  addFault(checker.cx, code, span, `the ${kind} type ${type} may not live long enough`, (error) => {
    error.primary(`the ${kind} type ${type} must be valid for the lifetime \`${name.text}\``);
    if (name.span) error.label(name.span, name.label);
    error.help(`consider adding the bound \`${printTy(checker.tcx, ty)}: ${name.isWritten ? name.text : "'a"}\``);
  });
}

export function reportStrayCapture(
  checker: TypeChecker,
  values: RegionValues,
  { opaque, region, span }: StrayCapture,
): void {
  const { tcx, graph, universal } = checker;
  const captured =
    values.representative(region) ?? [...graph.longerThan([region])].find((other) => universal.isUniversal(other));
  const name = captured === undefined ? null : nameRegion(checker, captured, 1);
  const message = `hidden type for \`${printTy(tcx, opaque)}\` captures lifetime that does not appear in bounds`;
  addFault(checker.cx, 'E0700', span, message, (error) => {
    if (opaque.kind === 'alias') error.label(tcx.def(opaque.def).span, 'opaque type defined here');
    if (name?.span) error.label(name.span, 'the hidden type captures this lifetime');
    error.help(`add a \`use<${name?.isWritten ? name.text : "'_"}>\` bound to capture the lifetime`);
  });
}

/** Something holds for some lifetimes, and is needed for all. */
export function reportHigherRanked(cx: BodyContext, span: Span, proof: Constraint['proof']): void {
  const isCoercion = proof?.trait && cx.tcx.isLangItem(proof.trait, 'unsize');
  if (!proof || isCoercion)
    return addFault(cx, 'E0308', span, 'mismatched types', (error) =>
      error.primary('one type is more general than the other'),
    );
  const message = proof.trait
    ? `implementation of \`${cx.tcx.def(proof.trait).name}\` is not general enough`
    : 'higher-ranked lifetime error';
  addFault(cx, null, span, message, (error) =>
    error.primary('a bound must hold here for every lifetime, and does only for some'),
  );
}

/** Ends with a space unless it is empty. */
export function describeCategory(category: Category): string {
  return CATEGORY_WORDS[category] ?? '';
}

const CATEGORY_WORDS: Partial<Record<Category, string>> = {
  return: 'returning this value ',
  constantValue: 'using this value as a constant ',
  assignment: 'assignment ',
  callArgument: 'argument ',
  cast: 'cast ',
  unsize: 'coercion ',
  usage: 'this usage ',
  copyBound: 'copying this value ',
  annotation: 'type annotation ',
  genericArgument: 'generic argument ',
  capture: 'closure capture ',
  opaqueType: 'opaque type ',
};

/** E0621, where writing the named lifetime in a parameter's type would do. */
function reportUnnamedParameter(checker: TypeChecker, unnamed: RegionId, named: RegionId, span: Span): boolean {
  const { tcx, cx } = checker;
  const wanted = nameRegion(checker, named, 1);
  if (
    !wanted.isWritten ||
    named === STATIC_REGION ||
    nameRegion(checker, unnamed, 1).isWritten ||
    cx.body.owner === 'closure'
  )
    return false;
  const carrier = carrierOf(checker, unnamed);
  if (!carrier || checker.graph.regions[unnamed].kind !== 'lateParam') return false;
  const item = tcx.def(cx.body.def).kind === 'assocFn' ? tcx.assocItem(cx.body.def) : null;
  if (item && ((carrier.position === 0 && item.hasSelf) || item.containerKind === 'traitImpl')) return false;
  const message = `explicit lifetime required in ${carrier.name ? `the type of \`${carrier.name}\`` : 'parameter type'}`;
  addFault(cx, 'E0621', span, message, (error) => {
    error
      .primary(`lifetime \`${wanted.text}\` required`)
      .help(`add the lifetime \`${wanted.text}\` to the type of this parameter`, carrier.span);
  });
  return true;
}

function reportEscape(checker: TypeChecker, { longer, shorter, reason }: OutlivesError): boolean {
  const { tcx, cx } = checker;
  const [source, target] = [carrierOf(checker, longer), carrierOf(checker, shorter)];
  if (!source && !target) return false;
  const { kind, hasSelf } = tcx.def(cx.body.def);
  const noun = kind === 'closure' ? 'closure' : kind === 'fn' ? 'function' : hasSelf ? 'method' : 'associated function';
  addFault(cx, 'E0521', reason.span, `borrowed data escapes outside of ${noun}`, (error) => {
    error.primary(`${source?.name ? `\`${source.name}\`` : 'borrowed data'} escapes the ${noun} body here`);
    if (source?.name)
      error.label(source.span, `\`${source.name}\` is a reference that is only valid in the ${noun} body`);
    if (target?.name) error.label(target.span, `\`${target.name}\` declared here, outside of the ${noun} body`);
    if (shorter === STATIC_REGION)
      error.note(`${describeCategory(reason.category)}requires that the data outlive \`'static\``);
  });
  return true;
}
