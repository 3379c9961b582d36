/** Puts the page together. */
import { EDITIONS } from '@whittle/diagnostics/internal';
import type { Program } from '../protocol.js';
import { Analysis } from './analysis.js';
import { CompilerClient } from './compiler-client.js';
import { loadDraft, saveDraft } from './draft.js';
import { Editor } from './editor.js';
import { byId } from './elements.js';
import { Execution } from './execution.js';
import { editionNamed, fromFragment, toFragment } from './share.js';
import { Tabs } from './tabs.js';

/** The repository's examples, which the build puts in. The first is what a new visitor sees. */
declare const EXAMPLES: readonly { readonly title: string; readonly source: string }[];

const PAUSE_MILLISECONDS = 300;
const RUN_HINT = 'Press Run. The compiler and the program both run in this page; nothing is sent anywhere.';

class Playground {
  private readonly editionMenu = byId('edition', HTMLSelectElement);
  private readonly compiler = new CompilerClient();
  private readonly execution = new Execution(this.compiler, showStatus);
  private readonly tabs = new Tabs(() => this.analysis.refreshView());
  private readonly editor: Editor;
  private readonly analysis: Analysis;
  /** A shared program that the reader has not changed. It does not replace their own draft. */
  private shared: Program | null = null;

  constructor({ source, edition }: Program) {
    const refreshAll = afterPause(() => this.analysis.refreshAll());
    const edited = () => {
      this.keepDraft();
      refreshAll();
    };
    this.editor = new Editor(byId('editor', HTMLElement), source, {
      edited,
      moved: afterPause(() => this.analysis.refreshExplanation()),
    });
    this.analysis = new Analysis(this.compiler, {
      editor: this.editor,
      program: () => this.program,
      view: () => this.tabs.current,
      showStatus,
    });
    this.editionMenu.append(...EDITIONS.map((name) => new Option(`Rust ${name}`, name, false, name === edition)));
    this.editionMenu.onchange = edited;
    this.setUpExamples();
    byId('run', HTMLElement).onclick = () => this.run();
    byId('share', HTMLElement).onclick = () => void this.share();
    document.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.run();
    });
    window.onhashchange = () => void this.openLink();
    this.execution.reset(RUN_HINT);
    void this.openLink().then(() => this.analysis.refreshAll());
  }

  private get program(): Program {
    return { source: this.editor.text, edition: editionNamed(this.editionMenu.value) };
  }

  private run(): void {
    this.tabs.select('output');
    void this.execution.run(this.program);
  }

  private load({ source, edition }: Program, hint: string): void {
    this.editionMenu.value = edition;
    this.editor.replaceText(source);
    this.execution.reset(hint);
  }

  private setUpExamples(): void {
    const menu = byId('examples', HTMLSelectElement);
    menu.append(...EXAMPLES.map(({ title }) => new Option(title)));
    menu.onchange = () =>
      menu.selectedIndex > 0 &&
      this.load({ source: EXAMPLES[menu.selectedIndex - 1].source, edition: '2021' }, RUN_HINT);
  }

  private keepDraft(): void {
    const { program, shared } = this;
    if (shared?.source === program.source && shared.edition === program.edition) return;
    this.shared = null;
    if (!saveDraft(program)) showStatus('This browser will not keep the text');
    if (location.hash) history.replaceState(null, '', location.pathname + location.search);
  }

  private async openLink(): Promise<void> {
    try {
      const linked = await fromFragment(location.hash);
      if (!linked) return;
      this.shared = { ...linked, source: linked.source.replace(/\r\n?/g, '\n') };
      this.load(this.shared, 'This program came from a link. It runs only when you press Run.');
    } catch {
      showStatus('The link is damaged, or cut short');
    }
  }

  private async share(): Promise<void> {
    history.replaceState(null, '', await toFragment(this.program));
    try {
      await navigator.clipboard.writeText(location.href);
      showStatus('Link copied');
    } catch {
      showStatus('The link is in the address bar');
    }
  }
}

function showStatus(text: string): void {
  byId('status', HTMLElement).textContent = text;
}

/** Calls `action` once the calls of the result have paused. */
function afterPause(action: () => void): () => void {
  let timer = 0;
  return () => {
    window.clearTimeout(timer);
    timer = window.setTimeout(action, PAUSE_MILLISECONDS);
  };
}

new Playground(loadDraft() ?? { source: EXAMPLES[0].source, edition: '2021' });
