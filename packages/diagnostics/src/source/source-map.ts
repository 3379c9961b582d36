import { Hygiene } from './hygiene.js';
import { positionOf, type Position, type SourceFile } from './source-file.js';
import type { FileId, Span } from './span.js';

export interface Location extends Position {
  readonly file: string;
}

/** Turns spans into text and places, for the files of the local crate and of its libraries. */
export class SourceMap {
  readonly hygiene = new Hygiene();
  private readonly local = new Map<FileId, SourceFile>();

  /** `findForeign` supplies a library's file when a span first needs it. */
  constructor(private readonly findForeign: (id: FileId) => SourceFile | null = () => null) {}

  add(file: SourceFile): void {
    this.local.set(file.id, file);
  }

  localFiles(): readonly SourceFile[] {
    return [...this.local.values()];
  }

  isLocal(span: Span): boolean {
    return this.local.has(span.file);
  }

  file(id: FileId): SourceFile | null {
    return this.local.get(id) ?? this.findForeign(id);
  }

  snippet(span: Span): string {
    return this.file(span.file)?.text.slice(span.lo, span.hi) ?? '';
  }

  /** Where `span` starts. */
  locate(span: Span): Location {
    const file = this.file(span.file);
    return file ? { file: file.name, ...positionOf(file, span.lo) } : { file: '<unknown>', line: 0, column: 0 };
  }
}
