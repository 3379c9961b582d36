import { driver, setUp } from '@whittle/testing';
import type { GraphFormat } from '../src/index.js';

function graphOf(source: string, trait?: string) {
  const { host, options } = setUp(source, { crateType: 'lib' });
  return driver().graph(host, { ...options, trait });
}

async function render(source: string, format: GraphFormat): Promise<string> {
  const { graph, diagnostics } = graphOf(source);
  if (!graph) throw new Error(diagnostics[0].message);
  return driver().renderGraph(graph, format);
}

const DIAMOND = `#![feature(specialization, intersection_impls)]
trait Show { fn show(&self); }
impl<T: Copy> Show for T { default fn show(&self) {} }
impl<T: Default> Show for T { default fn show(&self) {} }
impl<T: Copy + Default> Show for T { fn show(&self) {} }`;

test('an impl with two parents is written once, and has two edges', async () => {
  expect((await render(DIAMOND, 'text')).match(/main.rs:5.*/g)).toEqual([
    'main.rs:5, 2 parents)',
    'main.rs:5, 2 parents, shown above)',
  ]);
  expect((await render(DIAMOND, 'dot')).match(/-> n3/g)).toHaveLength(2);
  expect((await render(DIAMOND, 'svg')).match(/class="edge"/g)).toHaveLength(4);
});

test('priorities, families and uncallable methods are shown', async () => {
  const text = await render(
    `#![feature(impl_priority, fn_specialization, unsatisfiable_methods)]
    trait Name { fn name(&self) where Self: Copy; }
    #[fallback] impl<T> Name for T { fn name(&self) where T: Copy {} }
    struct Unique;
    impl Name for Unique { fn name(&self); }
    fn size<T>(_: T) {}
    fn size(_: u8) {}`,
    'text',
  );
  expect(text).toMatch(/Unique.*uncallable: fn name.*priority 0/s);
  expect(text).toMatch(/function family size\n└─ fn size<T>\(T\).*\n {3}└─ fn size\(u8\)/);
});

test('a program with errors still has a graph, and a trait can be picked by name', () => {
  const source =
    'mod shapes { pub trait Area {} }\ntrait Other {}\nimpl shapes::Area for u8 {}\nimpl shapes::Area for u8 {}';
  const { graph, diagnostics } = graphOf(source, 'Area');
  expect(graph?.traits.map(({ impls }) => impls.length)).toEqual([2]);
  expect(diagnostics.map(({ code }) => code?.code)).toEqual(['E0119']);
  const misspelled = graphOf(source, 'Aera');
  expect(misspelled.graph).toBeNull();
  expect(misspelled.diagnostics.at(-1)?.rendered).toContain('did you mean `Area`?');
});

test('source text stays text', async () => {
  const source = `struct Key<const C: char>; trait Press {} impl Press for &Key<'"'> {} impl Press for Key<'\\\\'> {}`;
  const svg = await render(source, 'svg');
  expect(svg).toContain('&#38;Key&#60;');
  expect(svg).not.toContain('Key<');
  for (const label of (await render(source, 'dot')).match(/label=.*/g) ?? [])
    expect(label).toMatch(/^label="(\\.|[^"\\])*"[\],]/);
});

test('a large family is drawn as one list', async () => {
  const impls = Array.from({ length: 300 }, (_, length) => `impl Sized2 for [u8; ${length}] {}`);
  const svg = await render(`trait Sized2 {}\n${impls.join('\n')}`, 'svg');
  expect(svg.match(/class="box \w+"/g)).toEqual(['class="box root"', 'class="box list"']);
  expect(svg).toContain('and 100 more');
});
