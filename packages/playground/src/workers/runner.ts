/** The worker that runs one compiled program. Stopping the program is ending the worker. */
import { runModule } from '@whittle/codegen/internal';
import type { RunnerEvent } from '../protocol.js';
import { OutputThrottle } from './output-throttle.js';

self.onmessage = ({ data }: MessageEvent<Uint8Array>) => {
  const send = (event: RunnerEvent) => self.postMessage(event);
  const output = new OutputThrottle((pieces) => send({ kind: 'output', pieces }));
  const writeTo = (stream: 'stdout' | 'stderr') => (bytes: Uint8Array) => {
    output.write(stream, bytes);
    return true;
  };
  const { status, fault } = runModule(data, {
    args: ['main'],
    env: {},
    stdout: writeTo('stdout'),
    stderr: writeTo('stderr'),
    stdin: () => 0,
    buffersOutput: false,
  });
  output.flush();
  if (fault) send({ kind: 'output', pieces: [{ stream: 'stderr', text: `${fault}\n` }] });
  send({ kind: 'exit', status });
};
