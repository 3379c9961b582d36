/** The messages between the page and its two workers. */
import type { Edition, Report } from '@whittle/driver';

export interface Program {
  readonly source: string;
  readonly edition: Edition;
}

/** The name that the program's one file has in diagnostics and places. */
export const ROOT_FILE = 'main.rs';

export type Stage = 'ast' | 'hir' | 'library' | 'instances';

export interface Winner {
  readonly id: string;
  /** Null for an impl in another crate. */
  readonly line: number | null;
}

/** What the compiler's worker can be asked, about one program at a time. */
export interface Services {
  check(program: Program): readonly Report[];
  compile(program: Program): { readonly wasm: Uint8Array | null; readonly diagnostics: readonly Report[] };
  /** Null where there is no impl to choose at that place. */
  explain(
    program: Program,
    line: number,
    column: number,
  ): { readonly text: string; readonly winners: readonly Winner[] } | null;
  /** The SVG; null where the program is too broken to have a graph, or has no traits. */
  graph(program: Program): Promise<string | null>;
  /** The stage's artifact for a person to read, or the errors that prevent it. */
  artifact(program: Program, stage: Stage): string;
}

export interface CompilerRequest {
  readonly service: keyof Services;
  readonly args: readonly unknown[];
}

export type CompilerReply =
  { readonly kind: 'result'; readonly value: unknown } | { readonly kind: 'failure'; readonly message: string };

export interface OutputPiece {
  /** A notice is the playground's own remark. */
  readonly stream: 'stdout' | 'stderr' | 'notice';
  readonly text: string;
}

/** The runner is sent a module's bytes, and answers with these. */
export type RunnerEvent =
  | { readonly kind: 'output'; readonly pieces: readonly OutputPiece[] }
  | { readonly kind: 'exit'; readonly status: number };
