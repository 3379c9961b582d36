import { compile, driver, outputOf, run, standardLibraries } from '@whittle/testing';

const library = (name, source, options = {}) =>
  outputOf(compile(source, { crateName: name, crateType: 'lib', ...options }));
const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message);

test('a crate may have the name of a standard one, or of its own dependency', () => {
  const core = library('core', 'pub const N: u8 = 7;');
  const app = library('app', 'pub use mine::N;', { externs: { mine: core } });
  expect(run('fn main() { println!("{}", app::N) }', { crateName: 'app', externs: { app, other: core } }).stdout).toBe(
    '7\n',
  );
});

test('the root file may state its own name and type', () => {
  expect(compile('#![crate_name = "stated"]\n#![crate_type = "lib"]').output.fileName).toBe('libstated.wlib');
});

test('only its inner attributes count, whatever stands between them', () => {
  const source = `#!/usr/bin/env whittle
    //! Says ] in its docs.
    /* #![crate_name = "commented"] */
    #![doc(html_root_url = "]")] #![cfg_attr(any(), a[b])]
    #![crate_type = "lib"]
    #[doc = "x"] pub mod inner { /* #![crate_name = "inner"] */ }`;
  expect(compile(source).output.fileName).toBe('libmain.wlib');
});

test('a missing, stale or doubled dependency is named', () => {
  const [base, changed] = ['pub struct A;', 'pub struct B;'].map((source) => library('base', source));
  const user = library('user', 'pub use base::A;', { externs: { base } });
  const build = (externs) => messages(compile('fn main() { user::A; }', { externs }));
  expect(build({ user })).toEqual(["can't find crate for `base`, which `libuser.wlib` depends on"]);
  expect(build({ user, base: changed })).toEqual([expect.stringContaining('`libuser.wlib`: it is stale')]);
  expect(build({ user, base, again: changed })).toEqual([expect.stringContaining('different crates named `base`')]);
});

test('a library that was built with another standard library is rebuilt from the sources that it embeds', () => {
  const { compile: compileWith, memoryHost } = driver();
  const build = (name, source, libraries) =>
    outputOf(
      compileWith(memoryHost({ files: { 'lib.rs': source }, libraries }), {
        root: 'lib.rs',
        crateName: name,
        crateType: 'lib',
      }),
    ).bytes;
  const { core } = standardLibraries();
  const std = build('std', '#![no_std] #![rustc_standard_library] pub use core::*;', { core });
  const old = build('old', 'pub fn first<T: Copy>(items: &[T]) -> Option<T> { items.first().copied() }', { core, std });
  const externs = { old: { fileName: 'libold.wlib', bytes: old } };
  expect(run('fn main() { println!("{:?}", old::first(&[4, 5])) }', { externs }).stdout).toBe('Some(4)\n');
});

test('a crate that is too deep for the stack gets a diagnostic, not an exception', () => {
  const deep = compile(`fn main() { let n = 1; let _ = n${' + n'.repeat(19_000)}; }`);
  expect(messages(deep)).toEqual([expect.stringContaining('nested too deeply for the stack')]);
});
