/** The standard derives: their table, and the impl around their methods. */
import type { Span } from '@whittle/diagnostics/internal';
import { NONE, visit, type ast } from '@whittle/parser/internal';
import { Builder } from '../builder.js';
import type { BuiltinContext } from '../context.js';
import { deriveEq, deriveOrd, derivePartialEq, derivePartialOrd } from './comparisons.js';
import { deriveClone, deriveDebug, deriveDefault, deriveHash } from './methods.js';
import { describeSubject, reportError, type Subject } from './subject.js';

interface Derive {
  readonly trait: string;
  readonly suitsUnions: boolean;
  /** The trait's method; null if it has none, or after an error. */
  readonly method: (subject: Subject) => ast.FnItem | null;
}

const DERIVES: Readonly<Record<string, Derive>> = {
  Clone: { trait: 'clone::Clone', suitsUnions: true, method: deriveClone },
  Copy: { trait: 'marker::Copy', suitsUnions: true, method: () => null },
  Debug: { trait: 'fmt::Debug', suitsUnions: false, method: deriveDebug },
  Default: { trait: 'default::Default', suitsUnions: false, method: deriveDefault },
  Eq: { trait: 'cmp::Eq', suitsUnions: true, method: deriveEq },
  Hash: { trait: 'hash::Hash', suitsUnions: false, method: deriveHash },
  Ord: { trait: 'cmp::Ord', suitsUnions: false, method: deriveOrd },
  PartialEq: { trait: 'cmp::PartialEq', suitsUnions: false, method: derivePartialEq },
  PartialOrd: { trait: 'cmp::PartialOrd', suitsUnions: false, method: derivePartialOrd },
};

export function isDerivable(name: string): boolean {
  return Object.hasOwn(DERIVES, name);
}

/** The impls that deriving `name`, written at `span`, adds beside `item`. `siblings` names all its built-in derives. */
export function expandDerive(
  context: BuiltinContext,
  name: string,
  item: ast.Item,
  span: Span,
  siblings: readonly string[],
): readonly ast.ImplItem[] {
  if (item.kind !== 'struct' && item.kind !== 'enum' && item.kind !== 'union') return [];
  const subject = describeSubject(context, Builder.forCall(context, span), item, siblings);
  const { trait, suitsUnions, method } = DERIVES[name];
  if (item.kind === 'union' && !suitsUnions) {
    reportError(subject, span, 'this trait cannot be derived for unions');
    return [];
  }
  const member = method(subject);
  const members = member ? [member] : [];
  const impl = buildImpl(subject, trait, requirementsOf(subject, name), members);
  return name === 'PartialEq' ? [buildImpl(subject, 'marker::StructuralPartialEq', [], []), impl] : [impl];
}

/** The traits that the type's parameters must have. */
function requirementsOf({ item, isPacked }: Subject, name: string): readonly string[] {
  if (name === 'Default' && item.kind === 'enum') return [];
  const copiesFields =
    (isPacked && name !== 'Default' && name !== 'Copy') || (item.kind === 'union' && name === 'Clone');
  return copiesFields ? [DERIVES[name].trait, DERIVES.Copy.trait] : [DERIVES[name].trait];
}

function buildImpl(
  subject: Subject,
  trait: string,
  requirements: readonly string[],
  items: readonly ast.Item[],
): ast.ImplItem {
  const { build, item } = subject;
  const { span } = build;
  const required = () => requirements.map((path) => build.bound(path));
  const params = subject.params.map((param): ast.GenericParam => {
    if (param.kind === 'lifetime') return { ...param, attrs: [] };
    if (param.kind === 'const') return { ...param, attrs: [], default: null };
    return { ...param, attrs: [], bounds: [...required(), ...param.bounds], default: null };
  });
  const projections = requirements.length === 0 ? [] : findProjections(subject);
  const predicates = projections.map(({ binder, type }): ast.WherePredicate => ({
    kind: 'bound',
    binder,
    type,
    bounds: required(),
    span,
  }));
  const args = params.map(({ kind, name }): ast.GenericArg =>
    kind === 'lifetime' ? { kind, lifetime: name } : { kind: 'type', type: build.pathType(build.path([name])) },
  );
  return {
    kind: 'impl',
    attrs: NONE,
    visibility: { kind: 'inherited', span },
    span,
    isDefault: false,
    isUnsafe: false,
    isConst: false,
    isNegative: false,
    generics: build.generics(params, [...item.generics.predicates, ...predicates]),
    trait: build.libraryPath(trait),
    selfType: build.at(item.name.span).pathType(build.at(item.name.span).path([item.name], args)),
    items,
    headerSpan: span,
  };
}

/** The types like `T::Item` in the fields, which need bounds of their own, with the binders around each. */
function findProjections({ params, variants }: Subject): readonly Pick<ast.BoundPredicate, 'binder' | 'type'>[] {
  if (params.length === 0) return NONE;
  const names = new Set(params.filter(({ kind }) => kind === 'type').map(({ name }) => name.name));
  const found: Pick<ast.BoundPredicate, 'binder' | 'type'>[] = [];
  const search = (root: ast.Type, binder: readonly ast.GenericParam[]): void =>
    visit('type', root, {
      expr: () => false,
      bound(bound) {
        if (bound.kind !== 'trait' || bound.binder.length === 0) return true;
        search({ kind: 'path', qself: null, path: bound.path, span: bound.span }, [...binder, ...bound.binder]);
        return false;
      },
      type(type) {
        if (type.kind === 'fnPointer' && type.binder.length > 0) {
          search({ ...type, binder: [] }, [...binder, ...type.binder]);
          return false;
        }
        const segments = type.kind === 'path' && !type.qself ? type.path.segments : [];
        if (segments.length > 1 && names.has(segments[0].ident.name)) found.push({ binder, type });
        return true;
      },
    });
  if (names.size > 0) for (const { fields } of variants) for (const { type } of fields) search(type, []);
  return found;
}
