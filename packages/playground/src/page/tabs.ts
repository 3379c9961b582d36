/** The row of tabs, which the arrow keys, Home and End move along. */
import type { Stage } from '../protocol.js';
import { byId } from './elements.js';

export type View = 'output' | 'graph' | Stage;

export class Tabs {
  current: View = 'output';
  private readonly buttons = [...byId('tabs', HTMLElement).querySelectorAll('button')];

  constructor(private readonly onChange: () => void) {
    this.buttons.forEach((button, index) => {
      button.setAttribute('aria-controls', panelOf(viewOf(button)));
      button.onclick = () => this.select(viewOf(button));
      button.onkeydown = (event) => {
        const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % this.buttons.length, Home: 0, End: -1 }[
          event.key
        ];
        if (target === undefined) return;
        event.preventDefault();
        this.buttons.at(target)?.focus();
        this.buttons.at(target)?.click();
      };
    });
    this.render();
  }

  select(view: View): void {
    if (view === this.current) return;
    this.current = view;
    this.render();
    this.onChange();
  }

  private render(): void {
    for (const button of this.buttons) {
      const isSelected = viewOf(button) === this.current;
      button.setAttribute('aria-selected', String(isSelected));
      button.tabIndex = isSelected ? 0 : -1;
      const panel = panelOf(viewOf(button));
      byId(panel, HTMLElement).hidden = panel !== panelOf(this.current);
    }
  }
}

function viewOf(button: HTMLElement): View {
  return button.dataset.view as View;
}

function panelOf(view: View): string {
  return view === 'output' || view === 'graph' ? view : 'artifact';
}
