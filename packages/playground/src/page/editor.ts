/** The source editor, with the compiler's diagnostics and the winning impl marked in it. */
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { rust } from '@codemirror/lang-rust';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { StateEffect, StateField, type Text } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { Report } from '@whittle/driver';
import { ROOT_FILE } from '../protocol.js';
import { editorTheme } from './editor-theme.js';

export interface EditorListener {
  edited(): void;
  moved(): void;
}

const setWinningLines = StateEffect.define<readonly number[]>();

const winningLines = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const lines = effects.findLast((effect) => effect.is(setWinningLines))?.value as readonly number[] | undefined;
    if (!lines) return docChanged ? Decoration.none : marks;
    return Decoration.set(
      lines.map((line) => Decoration.line({ class: 'cm-winner' }).range(newDoc.line(line).from)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, text: string, listener: EditorListener) {
    // The page handles Ctrl+Enter, wherever the focus is.
    const editingKeys = defaultKeymap.filter(({ key }) => key !== 'Mod-Enter');
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lineNumbers(),
        lintGutter(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        history(),
        bracketMatching(),
        indentOnInput(),
        indentUnit.of('    '),
        rust(),
        editorTheme(),
        winningLines,
        EditorView.lineWrapping,
        keymap.of([...editingKeys, ...historyKeymap, ...lintKeymap, indentWithTab]),
        EditorView.contentAttributes.of({
          'aria-label': 'Rust source. Press Escape and then Tab to leave the editor.',
        }),
        EditorView.updateListener.of(({ docChanged, selectionSet }) => {
          if (docChanged) listener.edited();
          else if (selectionSet) listener.moved();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Can be undone, so loading an example loses nothing. */
  replaceText(text: string): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
  }

  /** The cursor's line and column, as the compiler counts them. */
  get place(): readonly [number, number] {
    const { doc, selection } = this.view.state;
    const { number, from, text } = doc.lineAt(selection.main.head);
    return [number, [...text.slice(0, selection.main.head - from)].length + 1];
  }

  showDiagnostics(reports: readonly Report[]): void {
    const { state } = this.view;
    this.view.dispatch(
      setDiagnostics(
        state,
        reports.flatMap((report) => toDiagnostic(state.doc, report) ?? []),
      ),
    );
  }

  /** Highlights the impls, or functions, that start on these lines. */
  showWinners(firstLines: readonly number[]): void {
    const { doc } = this.view.state;
    const lines = new Set(firstLines.filter((line) => line <= doc.lines).flatMap((line) => linesOfItem(doc, line)));
    this.view.dispatch({ effects: setWinningLines.of([...lines]) });
  }
}

function toDiagnostic(doc: Text, { level, message, code, spans, children }: Report): Diagnostic | null {
  const span = spans.find(({ is_primary, file_name }) => is_primary && file_name === ROOT_FILE);
  if (!span) return null;
  const notes = children.map((child) => `${child.level}: ${child.message}`);
  return {
    from: offsetOf(doc, span.line_start, span.column_start),
    to: offsetOf(doc, span.line_end, span.column_end),
    severity: level === 'error' ? 'error' : 'warning',
    message: [message, ...(span.label ? [span.label] : []), ...notes].join('\n'),
    source: code?.code,
  };
}

function offsetOf(doc: Text, line: number, column: number): number {
  const { from, text } = doc.line(Math.min(line, doc.lines));
  return from + [...text].slice(0, column - 1).join('').length;
}

/** The lines of an item: up to the closing brace that is indented as its first line is, or that line alone. */
function linesOfItem(doc: Text, first: number): number[] {
  const { text } = doc.line(first);
  const closer = `${text.slice(0, text.search(/\S/))}}`;
  let last = first;
  if (!text.trimEnd().endsWith('}')) while (last <= doc.lines && !doc.line(last).text.startsWith(closer)) last++;
  return last > doc.lines ? [first] : Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
