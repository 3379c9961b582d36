/** What the parser's tests share. */
import { parse, printFile, type Edition, type Expr } from '../src/index.js';

/** The errors in `source`, each as `LINE: message`. */
export function errorsIn(source: string, edition: Edition = '2021'): string[] {
  return parse(source, { edition }).diagnostics.map(({ spans, message }) => `${spans[0].line_start}: ${message}`);
}

/** Valid `source`, parsed and printed, with each run of white space as one space. */
export function reprint(source: string, edition: Edition = '2021'): string {
  const { ast, diagnostics } = parse(source, { edition });
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return printFile(ast).replace(/\s+/g, ' ').trim();
}

export function parseExpr(source: string, edition: Edition = '2021'): Expr {
  const { ast, diagnostics } = parse(`const X: T = ${source};`, { edition });
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  const [item] = ast.items;
  if (item.kind !== 'const' || !item.value) throw new Error('not a constant');
  return item.value;
}
