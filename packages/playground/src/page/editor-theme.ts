/** The editor's look, in the page's colour variables, so that it follows light and dark. */
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

export function editorTheme(): Extension {
  const layout = EditorView.theme({
    '&': { height: '100%' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { font: 'var(--code)' },
    '.cm-content': { caretColor: 'var(--text)' },
    '.cm-content ::selection': { background: 'var(--selection)' },
    '.cm-gutters': { border: 'none', background: 'var(--background)', color: 'var(--muted)' },
    '&.cm-focused .cm-activeLineGutter': { color: 'var(--accent)' },
    '.cm-activeLineGutter': { background: 'none' },
    '.cm-tooltip, .cm-panels': {
      border: '1px solid var(--border)',
      background: 'var(--surface)',
      color: 'var(--text)',
    },
    '.cm-diagnostic': { maxWidth: '70ch', font: 'var(--code)' },
    '.cm-winner': { background: 'var(--winner)', boxShadow: 'inset 3px 0 var(--green)' },
  });
  const colours = HighlightStyle.define([
    { tag: [tags.keyword, tags.self], color: 'var(--purple)' },
    { tag: [tags.typeName, tags.namespace], color: 'var(--blue)' },
    { tag: [tags.string, tags.character], color: 'var(--green)' },
    { tag: [tags.number, tags.bool, tags.escape, tags.macroName], color: 'var(--accent)' },
    { tag: [tags.meta, tags.special(tags.variableName), tags.labelName], color: 'var(--amber)' },
    { tag: tags.comment, color: 'var(--muted)' },
  ]);
  return [layout, syntaxHighlighting(colours)];
}
