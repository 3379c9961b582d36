/** Asks the compiler's worker. Only the latest request for each service matters, so older ones are dropped. */
import type { CompilerReply, CompilerRequest, Services } from '../protocol.js';

/** What a request gives when a later one, or Stop, has made it pointless. */
export const DROPPED = Symbol('dropped');

type Answer<S extends keyof Services> = Awaited<ReturnType<Services[S]>> | typeof DROPPED;

interface Job extends CompilerRequest {
  readonly resolve: (answer: unknown) => void;
  readonly reject: (error: Error) => void;
}

export class CompilerClient {
  private worker: Worker | null = null;
  private current: Job | null = null;
  private waiting: Job[] = [];

  /** Rejects where the compiler itself fails, or cannot be loaded. */
  ask<S extends keyof Services>(service: S, ...args: Parameters<Services[S]>): Promise<Answer<S>> {
    this.drop(service);
    return new Promise<unknown>((resolve, reject) => {
      const job = { service, args, resolve, reject };
      // Somebody is waiting for a run; everything else only follows the editor.
      this.waiting = service === 'compile' ? [job, ...this.waiting] : [...this.waiting, job];
      this.startNext();
    }) as Promise<Answer<S>>;
  }

  /** Gives up on every request for `service`, even in the middle of one. */
  abort(service: keyof Services): void {
    this.drop(service);
    if (this.current?.service === service) this.restart();
  }

  private drop(service: keyof Services): void {
    for (const job of [this.current, ...this.waiting]) if (job?.service === service) job.resolve(DROPPED);
    this.waiting = this.waiting.filter((job) => job.service !== service);
  }

  private startNext(): void {
    if (this.current) return;
    this.current = this.waiting.shift() ?? null;
    if (!this.current) return;
    const request: CompilerRequest = { service: this.current.service, args: this.current.args };
    (this.worker ??= this.createWorker()).postMessage(request);
  }

  private createWorker(): Worker {
    const worker = new Worker('compiler.js', { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<CompilerReply>) => {
      if (data.kind === 'result') this.current?.resolve(data.value);
      else this.current?.reject(new Error(data.message));
      this.current = null;
      this.startNext();
    };
    worker.onerror = ({ message }) => {
      this.current?.reject(new Error(message || 'the compiler could not be loaded'));
      this.restart();
    };
    return worker;
  }

  private restart(): void {
    this.worker?.terminate();
    this.worker = null;
    this.current = null;
    this.startNext();
  }
}
