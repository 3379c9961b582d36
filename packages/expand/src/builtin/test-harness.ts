/** Builds the entry point of a crate that is compiled to run its tests. */
import { startOf, type Span } from '@whittle/diagnostics/internal';
import { parseMeta, type ast } from '@whittle/parser/internal';
import { Builder } from './builder.js';
import type { BuiltinContext } from './context.js';

export interface TestFunction {
  /** The modules from the crate's root down to the test. */
  readonly modules: readonly string[];
  readonly item: ast.FnItem;
  readonly attrs: readonly ast.Attribute[];
}

export const TEST_MAIN = '__test_main';

/**
 * The function `__test_main`, for the crate's root. `context.core` has to be `std`, and paths with the mark of
 * `context.expansion` have to be exempt from privacy. Each test becomes one element of the array:
 *
 *     std::test_harness::run(&[Test { name: "a::b", ignore: None, should_panic: Some(""), run: || report(crate::a::b()) }])
 */
export function buildTestMain(context: BuiltinContext, tests: readonly TestFunction[], crateSpan: Span): ast.Item {
  const build = Builder.forCall(context, startOf(crateSpan));
  const table = tests
    .filter((test) => isRunnable(context, test))
    .map((test) => describeTest(context, build.at(test.item.name.span), test));
  return build.function(
    TEST_MAIN,
    [],
    null,
    build.block([], build.call('test_harness::run', build.borrow(build.array(table)))),
  );
}

function isRunnable({ session }: BuiltinContext, { item, attrs }: TestFunction): boolean {
  const { signature, generics } = item;
  const faults: readonly (readonly [boolean, string])[] = [
    [signature.safety === 'unsafe', 'unsafe functions can not be used for tests'],
    [signature.params.length > 0, 'functions used as tests can not have any arguments'],
    [
      generics.params.some(({ kind }) => kind !== 'lifetime'),
      'functions used as tests can not have any non-lifetime generic parameters',
    ],
    [
      signature.output !== null &&
        signature.output.kind === 'path' &&
        attrs.some(({ name }) => name === 'should_panic'),
      'functions using `#[should_panic]` must return `()`',
    ],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) session.diagnostics.error(null, signature.span, fault[1]);
  return !fault;
}

function describeTest(context: BuiltinContext, build: Builder, { modules, item, attrs }: TestFunction): ast.Expr {
  const { span } = build;
  const call: ast.Expr = {
    kind: 'call',
    callee: build.pathExpr(build.path(['crate', ...modules, item.name])),
    args: [],
    span,
  };
  const run: ast.Expr = {
    kind: 'closure',
    binder: null,
    isConst: false,
    isStatic: false,
    isAsync: false,
    isMove: false,
    params: [],
    output: null,
    body: build.call('test_harness::report', call),
    headerSpan: span,
    span,
  };
  const option = (name: string) => {
    const text = textOfAttribute(context, attrs, name);
    return build.option(text === null ? null : build.string(text));
  };
  return build.struct(build.libraryPath('test_harness::Test'), [
    [build.ident('name'), build.string([...modules, item.name.name].join('::'))],
    [build.ident('ignore'), option('ignore')],
    [build.ident('should_panic'), option('should_panic')],
    [build.ident('run'), run],
  ]);
}

/** The text in `#[name = "text"]` or `#[name(expected = "text")]`: empty for a bare `#[name]`, and null for none. */
function textOfAttribute({ session }: BuiltinContext, attrs: readonly ast.Attribute[], name: string): string | null {
  const attribute = attrs.find((candidate) => candidate.name === name);
  if (!attribute) return null;
  const meta = parseMeta(session, attribute);
  const holder = meta?.kind === 'list' ? meta.items.at(0) : meta;
  return holder?.kind === 'nameValue' && holder.value.kind === 'str' ? holder.value.value : '';
}
