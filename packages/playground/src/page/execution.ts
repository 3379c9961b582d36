/** Run and Stop, and the output between them. */
import type { OutputPiece, Program, RunnerEvent } from '../protocol.js';
import { DROPPED, type CompilerClient } from './compiler-client.js';
import { byId, showHint, textElement } from './elements.js';

export class Execution {
  private readonly panel = byId('output', HTMLElement);
  private readonly stopButton = byId('stop', HTMLButtonElement);
  private runner: Worker | null = null;

  constructor(
    private readonly compiler: CompilerClient,
    private readonly showStatus: (text: string) => void,
  ) {
    this.stopButton.onclick = () => this.finish('Stopped');
  }

  /** Ends any run, and shows `hint` in place of its output. */
  reset(hint: string): void {
    this.finish('');
    showHint(this.panel, hint);
  }

  async run(program: Program): Promise<void> {
    this.finish('Compiling…');
    this.panel.replaceChildren();
    this.stopButton.disabled = false;
    const started = performance.now();
    try {
      const result = await this.compiler.ask('compile', program);
      if (result === DROPPED) return;
      for (const { level, rendered } of result.diagnostics)
        this.panel.append(textElement('span', `report ${level}`, `${rendered?.trimEnd()}\n\n`));
      if (result.wasm) this.start(result.wasm, started);
      else
        this.finish(
          result.diagnostics.some(({ level }) => level === 'error')
            ? 'It does not compile'
            : 'A library has nothing to run',
        );
    } catch (error) {
      this.append([{ stream: 'stderr', text: `${String(error)}\n` }]);
      this.finish('The compiler failed');
    }
  }

  private start(wasm: Uint8Array, started: number): void {
    this.showStatus('Running…');
    this.runner = new Worker('runner.js', { type: 'module' });
    this.runner.onmessage = ({ data }: MessageEvent<RunnerEvent>) => {
      if (data.kind === 'output') return this.append(data.pieces);
      if (!this.panel.hasChildNodes()) showHint(this.panel, 'The program printed nothing.');
      const seconds = ((performance.now() - started) / 1000).toFixed(2);
      this.finish(data.status === 0 ? `Finished in ${seconds} s` : `Exited with status ${data.status}`);
    };
    this.runner.onerror = ({ message }) => this.finish(`The program could not run: ${message}`);
    this.runner.postMessage(wasm);
  }

  private append(pieces: readonly OutputPiece[]): void {
    for (const { stream, text } of pieces) {
      const last = this.panel.lastElementChild;
      if (last?.className === stream) last.append(text);
      else this.panel.append(textElement('span', stream, text));
    }
  }

  private finish(status: string): void {
    this.compiler.abort('compile');
    this.runner?.terminate();
    this.runner = null;
    // A disabled button would drop the keyboard's place in the page.
    if (document.activeElement === this.stopButton) byId('run', HTMLElement).focus();
    this.stopButton.disabled = true;
    this.showStatus(status);
  }
}
