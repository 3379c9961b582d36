import { ROOT, setUp } from '@whittle/testing';
import { buildSync } from 'esbuild';
import { runInThisContext } from 'node:vm';

const contents = `export * from '@whittle/driver/internal'; export { mirOf, printBody } from '@whittle/mir/internal';`;
const [bundle] = buildSync({
  stdin: { contents, resolveDir: `${ROOT}/packages/mir` },
  tsconfig: `${ROOT}/tsconfig.base.json`,
  bundle: true,
  globalName: 'bundle',
  write: false,
  external: ['binaryen'],
}).outputFiles;
const compiler = runInThisContext(`(() => { ${bundle.text}; return bundle; })()`);

/** The final MIR of the function `subject`. */
function mirOf(source: string): string {
  const { host, options } = setUp(source, { crateType: 'lib' });
  const workspace = new compiler.Workspace(host, options);
  const session = workspace.sessionFor(options);
  const hir = compiler.lower(session, workspace.expand(session, options));
  const tcx = compiler.contextOfHir(session, hir);
  const subject = hir.definitions.find(({ name }) => name === 'subject');
  return compiler.printBody(tcx, compiler.mirOf(tcx, subject.id));
}

const count = (text: string, part: string) => text.split(part).length - 1;

test('a value that is moved on one path gets a flag', () => {
  expect(mirOf('fn subject<T>(value: T, gives: bool) -> Option<T> { if gives { Some(value) } else { None } }'))
    .toMatchInlineSnapshot(`
   "fn subject(_1: T, _2: bool) -> Option<T> {
     let _3: bool;
     bb0:
       _3 = 1_bool
       switch copy _2 [0: bb1, _: bb2]
     bb1:
       _0 = Option<T>#0 {  }
       goto bb3
     bb2:
       _0 = Option<T>#1 { move _1 }
       _3 = 0_bool
       goto bb3
     bb3:
       switch copy _3 [0: bb5, _: bb4]
     bb4:
       drop(_1) -> bb5
     bb5:
       _3 = 0_bool
       return
   }"
  `);
});

test('`?` leaves nothing to drop', () => {
  const mir = mirOf('fn subject(input: Result<String, String>) -> Result<String, String> { Ok(input?) }');
  expect(mir).not.toContain('drop(');
});

test('integer arms share one switch, also through or-patterns', () => {
  const arms = Array.from({ length: 500 }, (_, arm) => `${2 * arm} | ${2 * arm + 1} => ${arm},`).join('');
  expect(count(mirOf(`fn subject(value: u32) -> u32 { match value { ${arms} _ => 0 } }`), 'switch')).toBe(1);
});

test('returns and panics share their drops', () => {
  const steps = 'let _text = String::new(); if stops() { return; }'.repeat(200);
  const mir = mirOf(`fn stops() -> bool { false } fn subject() { ${steps} }`);
  expect(count(mir, 'drop(')).toBeLessThanOrEqual(3 * 200);
});
