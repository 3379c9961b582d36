/** Finds and makes elements. Text always goes in as text, never as markup. */

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`the page has no element \`${id}\``);
}

export function textElement(tag: 'div' | 'span', className: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

export function showHint(panel: HTMLElement, text: string): void {
  panel.replaceChildren(textElement('div', 'hint', text));
}
