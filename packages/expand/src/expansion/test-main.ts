/** Adds the entry point of a crate that is built to run its tests. */
import { withContext, type Span } from '@whittle/diagnostics/internal';
import type { Item } from '@whittle/parser/internal';
import { buildTestMain, TEST_MAIN } from '../builtin/test-harness.js';
import type { Collector } from '../collect/collector.js';
import { collectItems } from '../collect/items.js';
import { builtinContext, modulePathOf } from './invoke.js';

/** Null where there is no `std`, which has the runner. */
export function addTestMain(root: Collector, crateSpan: Span): Item | null {
  const { resolver, tests } = root.expander;
  const std = resolver.store.findCrate('std');
  if (!std) return null;
  resolver.dependencies.add(std);
  const reachable = tests.flatMap(({ at, item, attrs }) => {
    if (!isInBlock(at)) return [{ modules: modulePathOf(resolver, at.module.def).slice(1), item, attrs }];
    resolver.diagnostics.lint('unnameable_test_items', item.span, 'cannot test inner items');
    return [];
  });
  const { hygiene } = resolver.diagnostics.sourceMap;
  const expansion = hygiene.addExpansion({
    kind: 'attribute',
    name: TEST_MAIN,
    callSite: crateSpan,
    defSite: crateSpan,
    edition: '2021',
    crate: std,
    definition: null,
  });
  // The mark is what lets the harness name a private function.
  const marked = reachable.map((test) => {
    const { name, span } = test.item.name;
    return {
      ...test,
      item: { ...test.item, name: { name, span: withContext(span, hygiene.applyMark(span.ctxt, expansion)) } },
    };
  });
  const main = buildTestMain(builtinContext(root, expansion, std), marked, crateSpan);
  collectItems(root, [main]);
  return main;
}

function isInBlock({ module }: Collector): boolean {
  for (let at: typeof module | null = module; at; at = at.parent) if (at.kind === 'block') return true;
  return false;
}
