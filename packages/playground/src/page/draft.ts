/** Keeps the text across a reload, where the browser lets a page store anything. */
import type { Program } from '../protocol.js';
import { editionNamed } from './share.js';

export function loadDraft(): Program | null {
  try {
    const source = localStorage.getItem('whittle.source');
    return source === null ? null : { source, edition: editionNamed(localStorage.getItem('whittle.edition')) };
  } catch {
    return null;
  }
}

/** Says whether it worked. */
export function saveDraft({ source, edition }: Program): boolean {
  try {
    localStorage.setItem('whittle.source', source);
    localStorage.setItem('whittle.edition', edition);
    return true;
  } catch {
    return false;
  }
}
