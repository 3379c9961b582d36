/** How expansion reaches the files and the environment that a crate names. */
import type { SourceFile, Span } from '@whittle/diagnostics/internal';
import type { File } from '@whittle/parser/internal';

/**
 * A path uses `/`, is normalized, and is built from the `name` of the root file, so it is relative to whatever that is
 * relative to. A file that is read is added to the source map under that name. A failure is reported at `at`.
 */
export interface SourceLoader {
  exists(path: string): boolean;
  /** Reads and parses the file of a module. Nodes are told apart by identity, so each call gives a tree of its own. */
  readModule(path: string, at: Span): File | null;
  readSource(path: string, at: Span): SourceFile | null;
  readBytes(path: string, at: Span): Uint8Array | null;
  environmentVariable(name: string): string | null;
}
