import { Scratch } from '@whittle/testing';
import { rmSync } from 'node:fs';

const SOURCES = {
  'base.rs': `#![feature(specialization)]
    pub trait Tag { fn tag(&self) -> String; fn mark(&self) -> char; }
    impl<T> Tag for T { default fn tag(&self) -> String { "any".into() } default fn mark(&self) -> char { '!' } }`,
  'src/main.rs': `#![feature(specialization)]
    mod pair;
    use base::Tag;
    fn main() { println!("{}{} {}", pair::Pair(1u8).tag(), pair::Pair(1u8).mark(), include_str!("note.txt")); }`,
  'src/pair.rs': `pub struct Pair<U>(pub U);
    impl<U: std::fmt::Debug> base::Tag for Pair<U> { fn tag(&self) -> String { format!("pair of {:?}", self.0) } }`,
  'src/note.txt': 'noted',
};

const LATER_STAGES = [
  'stage lower m.ast.json -o m.hir.json',
  'stage coherence m.hir.json -o m.graph.json',
  'stage metadata m.hir.json m.graph.json -o m.wlib',
  'stage trans m.wlib -o m.mono.json',
  'stage codegen m.wlib m.mono.json -o m.wasm',
];
const ARTIFACTS = ['m.ast.json', 'm.hir.json', 'm.graph.json', 'm.wlib', 'm.mono.json', 'm.wasm'];

function chain(sources = SOURCES) {
  const scratch = new Scratch(sources);
  scratch.succeed('build base.rs --crate-type lib --out-dir libs');
  scratch.succeed('build src/main.rs --extern base=libs/libbase.wlib -o whole.wasm');
  scratch.succeed([
    'stage',
    'parse',
    'src/main.rs',
    '--extern',
    `base=${scratch.path('libs/libbase.wlib')}`,
    '-o',
    'm.ast.json',
  ]);
  rmSync(scratch.path('src'), { recursive: true });
  for (const stage of LATER_STAGES) scratch.succeed(stage);
  return scratch;
}

let scratch;
beforeAll(() => (scratch = chain()));

test('six processes, with the sources gone after the first, give the bytes that `build` gives', () => {
  expect(scratch.read('m.wasm').equals(scratch.read('whole.wasm'))).toBe(true);
  expect(scratch.succeed('run m.wasm').stdout).toBe('pair of 1! noted\n');
});

test('a library made in stages is the one that `build` makes', () => {
  const ast = scratch.succeed('stage parse base.rs --crate-type lib').bytes;
  scratch.succeed('stage lower - -o base.hir.json', ast);
  const graph = scratch.succeed('stage coherence base.hir.json -o -').bytes;
  expect(scratch.succeed('stage metadata base.hir.json -', graph).bytes.equals(scratch.read('libs/libbase.wlib'))).toBe(
    true,
  );
});

test('artifacts are the same in another folder, and hold no absolute path', () => {
  const other = chain();
  for (const name of ARTIFACTS) {
    expect(other.read(name).equals(scratch.read(name))).toBe(true);
    expect(scratch.read(name).includes(scratch.folder)).toBe(false);
  }
});

test.each([
  ['m.ast.json', '// src/pair.rs\npub struct Pair<U>(pub U);'],
  ['m.hir.json', 'impl<U> base::Tag for Pair<U>'],
  ['m.graph.json', 'impl<U> Tag for Pair<U>'],
  ['m.wlib', '// parent: impl<T> Tag for T'],
  ['libs/libbase.wlib', 'default fn mark'],
  ['m.mono.json', 'with T = Pair<u8>'],
])('`stage show %s` is for a person', (name, part) => {
  expect(scratch.succeed(`stage show ${name}`).stdout).toContain(part);
});

describe('a reader refuses', () => {
  const edited = (name, edit) => edit(scratch.read(name).toString());
  const refuses = (args, files, message) => {
    scratch.write(files);
    const { status, stderr } = scratch.whittle(`${args} -o never`);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(message) });
    expect(scratch.list()).not.toContain('never');
  };

  test('the wrong format', () => {
    refuses('stage lower m.hir.json', {}, /`m.hir.json`: it holds HIR, not a crate's AST/);
    refuses('stage coherence m.wlib', {}, /`m.wlib`: it holds a library, not HIR/);
    refuses('stage trans m.graph.json', {}, /`m.graph.json`: it holds a specialization graph, not a library/);
  });

  test('a newer version', () => {
    const newer = edited('m.hir.json', (text) => text.replace(/"version":\d+/, '"version":99'));
    refuses('stage coherence newer', { newer }, /`newer`: it has the newer version 99/);
  });

  test('a malformed or truncated file', () => {
    const library = scratch.read('m.wlib');
    const flipped = Buffer.from(library);
    flipped[flipped.length - 9] ^= 1;
    refuses(
      'stage lower cut',
      { cut: scratch.read('m.ast.json').subarray(0, 500) },
      /`cut`: its JSON is malformed or truncated/,
    );
    refuses(
      'stage lower odd',
      { odd: edited('m.ast.json', (text) => text.replace('"edition":"2021"', '"edition":7')) },
      /data\.options\.edition/,
    );
    refuses('stage trans cut', { cut: library.subarray(0, -100) }, /`cut`: .*truncated/);
    refuses('stage trans flipped', { flipped }, /`flipped`: its checksum is wrong/);
  });

  test('dangling ids', () => {
    const local = edited('m.hir.json', (text) => text.replace('"entry":"main::main"', '"entry":"main::gone"'));
    const foreign = edited('m.hir.json', (text) => text.replaceAll('"base::Tag"', '"base::Gone"'));
    const list = edited('m.mono.json', (text) => text.replaceAll('"main::pair::Pair"', '"main::Gone"'));
    refuses('stage coherence local', { local }, /`local`: it has a dangling id.*main::gone/);
    refuses('stage coherence foreign', { foreign }, /`foreign`: it has a dangling id.*base::Gone/);
    refuses('stage codegen m.wlib list', { list }, /`list`: it has a dangling id.*main::Gone/);
  });

  test('HIR that goes round in a circle', () => {
    const inside = edited('m.hir.json', (text) => text.replace('"items":["', '"items":["main","'));
    const above = edited('m.hir.json', (text) => text.replace('"parent":null', '"parent":"main::main"'));
    refuses('stage coherence inside', { inside }, /`main`, which comes before what holds it/);
    refuses('stage coherence above', { above }, /`main`, which comes before what holds it/);
  });

  test('a graph that goes round in a circle', () => {
    const graph = JSON.parse(scratch.read('m.graph.json').toString());
    const [impl] = graph.data.traits[0].impls;
    impl.parents = [impl.id];
    const circle = JSON.stringify(graph);
    refuses('stage metadata m.hir.json circle', { circle }, /whose parents go round in a circle/);
  });

  test('an edit that fits the schema, but that no stage would have made', () => {
    const withEmptyPaths = (name) => edited(name, (text) => text.replaceAll('"segments":[', '"segments":[],"was":['));
    refuses('stage lower ast', { ast: withEmptyPaths('m.ast.json') }, /`ast`: it is inconsistent/);
    refuses('stage metadata hir m.graph.json', { hir: withEmptyPaths('m.hir.json') }, /`hir`: it is inconsistent/);
  });

  test('artifacts of different crates', () => {
    const other = chain({ ...SOURCES, 'src/note.txt': 'changed' });
    refuses(
      'stage metadata m.hir.json graph',
      { graph: other.read('m.graph.json') },
      /`graph`: it and `m.hir.json` come from different crates/,
    );
    refuses(
      'stage codegen m.wlib list',
      { list: other.read('m.mono.json') },
      /`list`: it and `m.wlib` come from different crates/,
    );
  });

  test('a stale dependency', () => {
    scratch.write({ 'base.rs': `${SOURCES['base.rs']} pub struct Added;` });
    scratch.succeed('build base.rs --crate-type lib --out-dir newer-libs');
    const flag = '--extern base=newer-libs/libbase.wlib';
    refuses(`stage coherence m.hir.json ${flag}`, {}, /`m.hir.json`: it is stale: its dependency `base`/);
    refuses(`stage trans m.wlib ${flag}`, {}, /`m.wlib`: it is stale: its dependency `base`/);
  });
});
