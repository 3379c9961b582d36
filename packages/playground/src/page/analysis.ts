/** Keeps the diagnostics, the explanation, the graph and the artifacts in step with the editor. */
import type { Program, Services, Winner } from '../protocol.js';
import { DROPPED, type CompilerClient } from './compiler-client.js';
import type { Editor } from './editor.js';
import { byId, showHint, textElement } from './elements.js';
import type { View } from './tabs.js';

export interface AnalysisSubject {
  readonly editor: Editor;
  program(): Program;
  view(): View;
  showStatus(text: string): void;
}

const EXPLANATION_HINT = 'Put the cursor on a method call to see which impl it runs, and why the others lose.';

/** A wide graph shrinks to fit its panel this far, and then scrolls. */
const SMALLEST_GRAPH_SCALE = 0.8;

export class Analysis {
  private readonly explanation = byId('explanation', HTMLElement);
  private readonly graph = byId('graph', HTMLElement);
  private readonly artifact = byId('artifact', HTMLElement);
  private winners: readonly Winner[] = [];

  constructor(
    private readonly compiler: CompilerClient,
    private readonly subject: AnalysisSubject,
  ) {
    showHint(this.explanation, EXPLANATION_HINT);
  }

  refreshAll(): void {
    this.request('check', [this.subject.program()], (reports) => this.subject.editor.showDiagnostics(reports));
    this.refreshView();
    this.refreshExplanation();
  }

  refreshExplanation(): void {
    const { editor } = this.subject;
    this.request('explain', [this.subject.program(), ...editor.place], (answer) => {
      if (answer) this.explanation.replaceChildren(...answer.text.trimEnd().split('\n').map(explanationLine));
      else showHint(this.explanation, EXPLANATION_HINT);
      this.winners = answer?.winners ?? [];
      editor.showWinners(this.winners.flatMap(({ line }) => line ?? []));
      this.markWinnersInGraph();
    });
  }

  refreshView(): void {
    const view = this.subject.view();
    if (view === 'graph') this.request('graph', [this.subject.program()], (svg) => this.showGraph(svg));
    else if (view !== 'output') {
      if (this.artifact.dataset.stage !== view) showHint(this.artifact, 'Compiling…');
      this.artifact.dataset.stage = view;
      this.request('artifact', [this.subject.program(), view], (text) => this.artifact.replaceChildren(text));
    }
  }

  private showGraph(svg: string | null): void {
    if (svg === null)
      return showHint(this.graph, 'There is no graph: the program has no traits or impls, or does not parse.');
    const drawing = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
    drawing.style.minWidth = `${Number(drawing.getAttribute('width')) * SMALLEST_GRAPH_SCALE}px`;
    this.graph.replaceChildren(drawing);
    this.markWinnersInGraph();
  }

  private markWinnersInGraph(): void {
    for (const node of this.graph.querySelectorAll('[data-impl]')) {
      node.classList.toggle(
        'winner',
        this.winners.some(({ id }) => id === node.getAttribute('data-impl')),
      );
    }
    // `scrollIntoView` would move the whole page on a narrow screen, away from the editor.
    const winner = this.graph.querySelector('.winner')?.getBoundingClientRect();
    if (!winner) return;
    const { top, bottom, left, right } = this.graph.getBoundingClientRect();
    this.graph.scrollBy(
      overhang(winner.left, winner.right, left, right),
      overhang(winner.top, winner.bottom, top, bottom),
    );
  }

  /** An answer about text that has changed since is not shown; another request is on its way. */
  private request<S extends keyof Services>(
    service: S,
    args: Parameters<Services[S]>,
    show: (answer: Awaited<ReturnType<Services[S]>>) => void,
  ): void {
    this.compiler.ask(service, ...args).then(
      (answer) => answer !== DROPPED && args[0].source === this.subject.editor.text && show(answer),
      (error) => this.subject.showStatus(`The compiler failed: ${String(error)}`),
    );
  }
}

/** The explanation's text marks the winner with a star, and indents what it says about each impl. */
function explanationLine(text: string): HTMLElement {
  return textElement('div', `line ${/^ +\* /.test(text) ? 'chosen' : /^ {5}/.test(text) ? 'detail' : ''}`, text);
}

/** How far to scroll along one axis to bring a span into the window, with a margin. */
function overhang(start: number, end: number, windowStart: number, windowEnd: number): number {
  const margin = 16;
  return start < windowStart ? start - windowStart - margin : end > windowEnd ? end - windowEnd + margin : 0;
}
