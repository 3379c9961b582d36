/** Starts threads with a large stack. This is also a bundle of its own, which the launcher loads before the compiler. */
import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';

const RESOURCE_LIMITS = { stackSizeMb: 256, maxYoungGenerationSizeMb: 192 };

export function startWorker(script: string, options: WorkerOptions): Worker {
  // Taking the worker's streams keeps Node from opening the process's own, which would stop them from blocking.
  return new Worker(script, { ...options, stdout: true, stderr: true, resourceLimits: RESOURCE_LIMITS });
}

/** The thread that runs programs. It does not keep the process alive while it waits for one. */
export function startRunnerThread(dist: string): Worker {
  const worker = startWorker(join(dist, 'runner.cjs'), {});
  worker.unref();
  return worker;
}
