/** Passes a program's output on at a rate, and up to a size, that the page can always keep up with. */
import type { OutputPiece } from '../protocol.js';

export const MOST_CHARACTERS = 200_000;

/** A busy worker runs no timers, so output that is held back waits for the next write. The first writes never wait. */
const IMMEDIATE_WRITES = 2_000;
const BATCH_MILLISECONDS = 50;

export class OutputThrottle {
  private readonly decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  private pending: OutputPiece[] = [];
  private room = MOST_CHARACTERS;
  private writes = 0;
  private lastSent = 0;

  constructor(private readonly send: (pieces: readonly OutputPiece[]) => void) {}

  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    if (this.room < 0) return;
    const text = this.decoders[stream].decode(bytes, { stream: true });
    const last = this.pending.at(-1);
    const before = last?.stream === stream ? this.pending.pop()?.text : '';
    this.pending.push({ stream, text: before + text.slice(0, this.room) });
    this.room -= text.length;
    if (this.room < 0) this.pending.push({ stream: 'notice', text: '\n[Further output is not shown.]\n' });
    if (this.room < 0 || ++this.writes <= IMMEDIATE_WRITES || performance.now() - this.lastSent > BATCH_MILLISECONDS)
      this.flush();
  }

  flush(): void {
    if (this.pending.length > 0) this.send(this.pending);
    this.pending = [];
    this.lastSent = performance.now();
  }
}
