/** Derives `PartialEq`, `Eq`, `PartialOrd` and `Ord`. */
import type { ast } from '@whittle/parser/internal';
import type { Builder } from '../builder.js';
import { selfParam } from './methods.js';
import { discriminantOf, matchSelf, patternOf, placeOf, referenceTo, type Subject, type Variant } from './subject.js';

export function derivePartialEq(subject: Subject): ast.FnItem {
  const { build } = subject;
  const compareFields = ({ fields }: Variant) =>
    fields
      .map((field) => field.build.binary('==', placeOf(subject, field, 'self'), placeOf(subject, field, '__other')))
      .reduce<ast.Expr | null>((all, next) => (all ? build.binary('&&', all, next) : next), null) ??
    build.boolean(true);
  const body = matchBoth(subject, compareFields, () =>
    build.binary('==', discriminantOf(subject, 'self'), discriminantOf(subject, '__other')),
  );
  return comparison(build, 'eq', build.pathType(build.libraryPath('primitive::bool')), body);
}

export function deriveEq({ build, variants }: Subject): ast.FnItem {
  const assertions = variants.flatMap(({ fields }) =>
    fields.map(({ build, type }) =>
      build.assertWellFormed(build.pathType(build.libraryPath('cmp::AssertParamIsEq', type))),
    ),
  );
  return build.function('assert_receiver_is_total_eq', [selfParam(build)], null, build.block(assertions, null));
}

export function derivePartialOrd(subject: Subject): ast.FnItem {
  const { build } = subject;
  const { span } = build;
  const body = compareInOrder(
    subject,
    'cmp::PartialOrd::partial_cmp',
    () => build.option(build.pathExpr(equal(build))),
    () => ({
      kind: 'tupleStruct',
      qself: null,
      path: build.libraryPath('option::Option::Some'),
      elements: [equalPattern(build)],
      span,
    }),
  );
  return comparison(build, 'partial_cmp', build.pathType(build.libraryPath('option::Option', ordering(build))), body);
}

export function deriveOrd(subject: Subject): ast.FnItem {
  const { build } = subject;
  const body = compareInOrder(
    subject,
    'cmp::Ord::cmp',
    () => build.pathExpr(equal(build)),
    () => equalPattern(build),
  );
  return comparison(build, 'cmp', ordering(build), body);
}

/** The first pair of fields that is not a tie decides. */
function compareInOrder(
  subject: Subject,
  compare: string,
  tie: () => ast.Expr,
  tiePattern: () => ast.Pattern,
): ast.Expr {
  const { build } = subject;
  const compareFields = ({ fields }: Variant) =>
    fields.reduceRight<ast.Expr | null>((rest, field) => {
      const result = field.build.call(
        compare,
        referenceTo(subject, field, 'self'),
        referenceTo(subject, field, '__other'),
      );
      return rest
        ? build.match(result, [
            [tiePattern(), rest],
            [build.binding('__order'), build.variable('__order')],
          ])
        : result;
    }, null) ?? tie();
  return matchBoth(subject, compareFields, () =>
    build.call(
      compare,
      build.borrow(discriminantOf(subject, 'self')),
      build.borrow(discriminantOf(subject, '__other')),
    ),
  );
}

/** Compares the fields where both values are the same variant and it has any, and otherwise the discriminants. */
function matchBoth(
  subject: Subject,
  compareFields: (variant: Variant) => ast.Expr,
  compareDiscriminants: () => ast.Expr,
): ast.Expr {
  const { build, item, variants } = subject;
  if (item.kind !== 'enum') return compareFields(variants[0]);
  if (variants.length === 0) return matchSelf(subject, compareFields);
  const arms = (variants.length === 1 ? variants : variants.filter(({ fields }) => fields.length > 0)).map(
    (variant): [ast.Pattern, ast.Expr] => [
      {
        kind: 'tuple',
        elements: [patternOf(subject, variant, 'self'), patternOf(subject, variant, '__other')],
        span: build.span,
      },
      compareFields(variant),
    ],
  );
  if (arms.length === 0) return compareDiscriminants();
  if (variants.length > 1) arms.push([build.wildcard(), compareDiscriminants()]);
  return build.match(build.tuple([build.variable('self'), build.variable('__other')]), arms);
}

function comparison(build: Builder, name: string, output: ast.Type, body: ast.Expr): ast.FnItem {
  const other = build.param('__other', build.referenceType(build.pathType(build.path(['Self']))));
  return build.function(name, [selfParam(build), other], output, build.block([], body));
}

function ordering(build: Builder): ast.Type {
  return build.pathType(build.libraryPath('cmp::Ordering'));
}

function equal(build: Builder): ast.Path {
  return build.libraryPath('cmp::Ordering::Equal');
}

function equalPattern(build: Builder): ast.Pattern {
  return { kind: 'path', qself: null, path: equal(build), span: build.span };
}
