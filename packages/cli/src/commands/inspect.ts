/** `graph` and `explain`. Both answer for a program with errors too, after printing them. */
import { printable, printableJson } from '@whittle/diagnostics/internal';
import * as driver from '@whittle/driver';
import * as path from 'node:path';
import type { CrateFlags } from '../arguments/flags.js';
import { EXIT } from '../errors.js';
import { STREAM, type Invocation } from '../invocation.js';
import { kindOf, withSlashes } from '../system/files.js';
import { mainCrate } from './compile.js';

export interface GraphFlags extends CrateFlags {
  readonly trait?: string;
  readonly format: driver.GraphFormat;
  readonly o?: string;
}

export interface ExplainFlags extends CrateFlags {
  readonly format: 'text' | 'json';
}

export async function graph(invocation: Invocation, input: string, flags: GraphFlags): Promise<number> {
  const { host, options, showPath } = mainCrate(invocation, input, flags);
  const { graph, diagnostics } = driver.graph(host, { ...options, trait: flags.trait });
  const found = invocation.terminal.settle(graph, diagnostics, showPath);
  const text = await driver.renderGraph(found, flags.format);
  invocation.write(flags.o ?? STREAM, flags.format === 'text' ? printable(text) : text);
  return statusOf(diagnostics);
}

export function explain(invocation: Invocation, input: string, query: string, flags: ExplainFlags): number {
  const { host, options, base, showPath } = mainCrate(invocation, input, flags);
  // A place is given from the working folder, but the compiler knows files relative to `base`.
  const asKnown = query.replace(/^(.+\.rs)(?=:\d+:\d+$)/, (file) =>
    kindOf(file) ? withSlashes(path.relative(base, file)) : file,
  );
  const { explanation, diagnostics } = driver.explain(host, options, asKnown);
  const found = invocation.terminal.settle(explanation, diagnostics, showPath);
  invocation.write(
    STREAM,
    flags.format === 'json' ? printableJson(found, 2) : printable(driver.renderExplanation(found)),
  );
  return statusOf(diagnostics);
}

function statusOf(diagnostics: readonly driver.Report[]): number {
  return diagnostics.some(({ level }) => level === 'error') ? EXIT.failure : EXIT.ok;
}
