import { createSourceFile, Diagnostics, NO_SPAN, type Edition } from '@whittle/diagnostics/internal';
import { parseFile, printTokens } from '@whittle/parser/internal';
import type { CrateId } from '@whittle/wire/internal';
import { applyMacro, compileMacro } from '../src/macro-rules/index.js';

/** One step of expansion without its white space, or the errors. The macro goes through JSON, as in a library. */
function expand(rules: string, args: string, edition: Edition = '2021'): string {
  const diagnostics = new Diagnostics();
  const session = { diagnostics, edition };
  const file = createSourceFile('test', 'test.rs', `macro_rules! m { ${rules} } m! { ${args} }`);
  diagnostics.sourceMap.add(file);
  const [definition, use] = parseFile(session, file).items;
  if (definition.kind !== 'macroDefinition' || use.kind !== 'macro') throw new Error('not a macro and a call');
  const macro = JSON.parse(JSON.stringify(compileMacro(session, definition, 'test' as CrateId)));
  const expansion = diagnostics.sourceMap.hygiene.addExpansion({
    kind: 'bang',
    name: 'm',
    callSite: use.span,
    defSite: NO_SPAN,
    edition,
    crate: 'test',
    definition: null,
  });
  const output = applyMacro(session, macro, use.call, expansion);
  return output
    ? printTokens(output.trees).replaceAll(' ', '')
    : diagnostics
        .all()
        .map(({ message }) => message)
        .join('; ');
}

test.each([
  ['(a) => { 1 }; (b) => { 2 }; ($x:tt) => { 3 }', 'b', '2'],
  ['($($k:ident = $v:expr),* $(,)?) => { $(($v, $k));* }', 'a = 1 + 2, b = f(3),', '(1+2,a);(f(3),b)'],
  ['($p:ident $([$($x:tt),*])*) => { $($($p $x)* ;)* }', 'p [1, 2] [] [3]', 'p1p2;;p3;'],
  ['($head:tt $($rest:tt)*) => { $($rest)* $head }', '(a) b c', 'bc(a)'],
  ['(<$t:ty>) => { $t }', '<Vec<u8>>', 'Vec<u8>'],
  ['($v:vis struct $n:ident) => { [$v] $n }', 'struct S', '[]S'],
  ['($(#[$m:meta])* $l:lifetime $n:literal) => { $($m)* $l $n }', "/// a\n 'x -1", 'doc=r"a"\'x-1'],
  ['($s:stmt; $i:item $b:block $p:path) => { $p $b $i $s }', 'let a = 1; fn f() {} {} a::b', 'a::b{}fnf(){}leta=1'],
  ['() => { macro_rules! n { ($x:tt) => { $crate::f } } }', '', 'macro_rules!n{($x:tt)=>{$crate::f}}'],
])('%s expands %s', (rules, args, expected) => {
  expect(expand(rules, args)).toBe(expected);
});

test('the edition decides what `pat` and `expr` take', () => {
  const patterns = '($p:pat) => { one }; ($($t:tt)*) => { many }';
  expect([expand(patterns, 'a | b', '2018'), expand(patterns, 'a | b', '2021')]).toEqual(['many', 'one']);
  const expressions = '($e:expr) => { expression }; (_) => { token }';
  expect([expand(expressions, '_', '2021'), expand(expressions, '_', '2024')]).toEqual(['token', 'expression']);
});

test.each([
  ['(a) => {}; (b c) => {}', 'b d', 'no rules expected `d`'],
  ['(a b) => {}', 'a', 'unexpected end of macro invocation'],
  ['($e:expr) => {}; ($($t:tt)*) => {}', '1 +', 'expected expression, found end of macro arguments'],
  ['($($i:ident)* end) => {}', 'a end', 'local ambiguity'],
  ['($($x:tt)*) => { $x }', 'a', 'variable `x` is still repeating at this depth'],
  ['($($a:ident)*; $($b:ident)*) => { $($a $b)* }', 'x; y z', '`a` repeats 1 time, but `b` repeats 2 times'],
  ['($x:tt) => { $($x)* }', 'a', 'no syntax variables matched as repeating'],
  ['($a:expr $(+)? ;) => {}', '', '`$a:expr` is followed by `+`'],
  ['($a:tt $a:tt) => {}', '', 'duplicate matcher binding'],
  ['($a) => {}', '', 'missing fragment specifier'],
  ['($($(a)?)*) => {}', '', 'repetition matches empty token tree'],
])('%s refuses %s', (rules, args, message) => {
  expect(expand(rules, args)).toContain(message);
});

test('a long list is matched in one pass', () => {
  expect(expand('($($e:expr),*) => { $($e)* }', '7,'.repeat(50_000) + '7')).toHaveLength(50_001);
});
