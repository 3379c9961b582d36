import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as parser from '../src/index.js';

const { ArtifactError, decode, encode, parse, printExpr, visit } = parser;

test("the README's example prints what it says", () => {
  const readme = readFileSync(join(__dirname, '../README.md'), 'utf8');
  const [, names, code, output] =
    /```js\nimport (\{.*?\}) from .*?\n(.*?)```\s+```text\n(.*?)\n```/s.exec(readme) ?? [];
  const lines: string[] = [];
  new Function(names, 'console', code)(parser, { log: (line: string) => lines.push(line) });
  expect(lines.join('\n')).toBe(output);
});

test('the visitor goes in source order, and skips what a callback declines', () => {
  const seen: string[] = [];
  visit('file', parse('fn f(a: [u8; A]) { B + g::<{ C }>(|| D, E); }').ast, {
    expr(expr) {
      if (expr.kind === 'path') seen.push(expr.path.segments[0].ident.name);
      return expr.kind !== 'closure';
    },
  });
  expect(seen).toEqual(['A', 'B', 'g', 'C', 'E']);
});

test('the printer adds the parentheses that a changed tree needs', () => {
  const found: parser.Expr[] = [];
  visit('file', parse('const X: u8 = [a + b, c * d];').ast, {
    expr: (expr) => void (expr.kind === 'binary' && found.push(expr)),
  });
  const [sum, product] = found as parser.BinaryExpr[];
  expect(printExpr({ ...product, left: sum })).toBe('(a + b) * d');
});

describe('the artifact', () => {
  const { source, ast } = parse('/// A.\nstruct A<T>(T);\nfn f() -> u128 { m!(1 + [2]); 0xffff_ffff_ffff_ffff_ff }');
  const artifact = encode({ source, ast });

  test('round-trips', () => {
    expect(decode(artifact)).toEqual({ source, ast });
  });

  test.each([
    ['truncated', artifact.slice(0, 200)],
    ['malformed at', artifact.replace('"kind":"struct"', '"kind":"class"')],
    ['dangling id', artifact.replace(/"hi":\d+/, '"hi":9999')],
  ])('is refused when it is %s', (cause, damaged) => {
    expect(() => decode(damaged, 'a.json')).toThrow(ArtifactError);
    expect(() => decode(damaged, 'a.json')).toThrow(cause);
  });

  test.each([
    ["'a'", 0x110000],
    ["b'a'", 256],
  ])('is refused when the value of %s is out of range', (literal, value) => {
    const damaged = encode(parse(`const C: T = ${literal};`)).replace('"value":97', `"value":${value}`);
    expect(() => decode(damaged, 'a.json')).toThrow('malformed at');
  });
});
