/** The threads that have a larger stack than Node's main one. */
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { Failure } from '../errors.js';
import type { RunReply, RunRequest } from './runner.js';

/** A large young generation saves a fifth of the time of a long compilation. */
const RESOURCE_LIMITS = { stackSizeMb: 256, maxYoungGenerationSizeMb: 192 };

/** Runs programs. It starts at once, so that its start-up overlaps compiling. */
export class Runner {
  private readonly worker: Worker;

  constructor(script: string) {
    this.worker = startWorker(script, {});
    this.worker.unref();
  }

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

function startWorker(script: string, options: WorkerOptions): Worker {
  // Taking the worker's streams keeps Node from opening the process's own, which would stop them from blocking.
  return new Worker(script, { ...options, stdout: true, stderr: true, resourceLimits: RESOURCE_LIMITS });
}

function nextMessage<Message>(worker: Worker): Promise<Message> {
  return new Promise((resolve, reject) => worker.once('message', resolve).once('error', reject));
}
