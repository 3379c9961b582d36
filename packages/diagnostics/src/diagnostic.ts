import type { Span } from './source/span.js';

export interface Label {
  readonly span: Span;
  readonly message: string;
  readonly isPrimary: boolean;
}

/** A note or a help line. With a `replacement` it is an edit to the text at `span`. */
export interface SubDiagnostic {
  readonly level: 'note' | 'help';
  readonly message: string;
  readonly span: Span | null;
  readonly replacement: string | null;
}

export interface Diagnostic {
  readonly level: 'error' | 'warning';
  /** `E0308`, `W0001`, the name of a lint, or null. */
  readonly code: string | null;
  readonly message: string;
  /** The first label is the primary place; there is none where the fault has no place. */
  readonly labels: readonly Label[];
  readonly children: readonly SubDiagnostic[];
}

/** Adds detail to a diagnostic that is already reported. */
export class DiagnosticBuilder {
  constructor(
    private readonly labels: Label[],
    private readonly children: SubDiagnostic[],
  ) {}

  /** Writes `message` under the primary span. */
  primary(message: string): this {
    if (this.labels[0]?.isPrimary) this.labels[0] = { ...this.labels[0], message };
    return this;
  }

  /** Marks one more place as primary. */
  alsoPrimary(span: Span, message = ''): this {
    this.labels.push({ span, message, isPrimary: true });
    return this;
  }

  /** Marks a related place. */
  label(span: Span, message: string): this {
    this.labels.push({ span, message, isPrimary: false });
    return this;
  }

  note(message: string, span: Span | null = null): this {
    this.children.push({ level: 'note', message, span, replacement: null });
    return this;
  }

  help(message: string, span: Span | null = null): this {
    this.children.push({ level: 'help', message, span, replacement: null });
    return this;
  }

  /** Proposes writing `replacement` in place of `span`. */
  suggest(message: string, span: Span, replacement: string): this {
    this.children.push({ level: 'help', message, span, replacement });
    return this;
  }
}
