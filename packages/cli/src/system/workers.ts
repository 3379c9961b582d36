/** The threads that have a larger stack than Node's main one. */
import type { Worker } from 'node:worker_threads';
import { Failure } from '../errors.js';
import type { RunReply, RunRequest } from './runner.js';
import { startWorker } from './thread.js';

/** Runs programs on a thread that is already starting, so that its start-up overlaps compiling. */
export class Runner {
  constructor(private readonly worker: Worker) {}

  /** Returns the program's exit status. */
  async run(request: RunRequest): Promise<number> {
    this.worker.ref();
    this.worker.postMessage(request);
    const reply = await nextMessage<RunReply>(this.worker);
    this.worker.unref();
    if (reply.kind === 'failed') throw new Failure(reply.message);
    return reply.status;
  }
}

/** Starts `script` with `data`, and returns its first message. */
export function askWorker<Reply>(script: string, data: unknown): Promise<Reply> {
  return nextMessage<Reply>(startWorker(script, { workerData: data }));
}

function nextMessage<Message>(worker: Worker): Promise<Message> {
  return new Promise((resolve, reject) => worker.once('message', resolve).once('error', reject));
}
