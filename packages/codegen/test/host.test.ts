import { WASI_FUNCTIONS } from '../src/host/interface.js';
import { runModule, type RunOptions } from '../src/host/run.js';
import { Builder, NO_LANDING_PAD } from '../src/lir/builder.js';
import { i32, newRoutine, type Routine, type Value } from '../src/lir/code.js';
import { finishRoutine } from '../src/optimize/optimize.js';
import { moduleOf } from './instantiate.js';

type Wasi = (name: keyof typeof WASI_FUNCTIONS, ...args: number[]) => Value;

const BUFFER_LIST = 0;
const COUNT = 8;
const TEXT = 16;

/** Runs a program, and returns its result with each use of a stream, in order. */
function run(build: (builder: Builder, wasi: Wasi, self: Routine) => void, options: Partial<RunOptions> = {}) {
  const imports = Object.entries(WASI_FUNCTIONS).map(([name, signature]): Routine =>
    newRoutine({ kind: 'import', name }, signature, false),
  );
  const signature = { parameters: [], results: [] };
  const entry = newRoutine({ kind: 'export', name: 'main' }, signature, false);
  const builder = new Builder([]);
  const wasi: Wasi = (name, ...args) => {
    const callee = imports[Object.keys(WASI_FUNCTIONS).indexOf(name)];
    return builder.call(callee, callee.signature, args.map(i32), NO_LANDING_PAD)[0];
  };
  build(builder, wasi, entry);
  builder.exit('return', [], []);
  finishRoutine(entry, builder.code);
  const events: string[] = [];
  const record = (stream: string) => (bytes: Uint8Array) =>
    void events.push(`${stream} ${new TextDecoder().decode(bytes)}`);
  const stdin = () => events.push('in') && 0;
  const defaults = { args: [], env: {}, stdout: record('out'), stderr: record('err'), stdin, buffersOutput: true };
  return { ...runModule(moduleOf(entry, imports), { ...defaults, ...options }), events };
}

function write(builder: Builder, wasi: Wasi, fd: number, text: string | number): void {
  if (typeof text === 'string')
    [...text].forEach((char, at) => builder.store(1, i32(TEXT), at, i32(char.charCodeAt(0))));
  builder.store(4, i32(BUFFER_LIST), 0, i32(TEXT));
  builder.store(4, i32(BUFFER_LIST), 4, i32(typeof text === 'string' ? text.length : text));
  wasi('fd_write', fd, BUFFER_LIST, 1, COUNT);
}

test('buffered output is written before another stream is used', () => {
  const { events } = run((builder, wasi) => {
    for (const [fd, text] of [
      [1, 'a'],
      [1, 'b'],
      [2, 'c'],
      [1, 'd'],
    ] as const)
      write(builder, wasi, fd, text);
    wasi('fd_read', 0, BUFFER_LIST, 1, COUNT);
    write(builder, wasi, 1, 'e');
    wasi('proc_exit', 3);
  });
  expect(events).toEqual(['out ab', 'err c', 'out d', 'in', 'out e']);
});

test('the exit status is cut to a byte', () => {
  expect(run((_, wasi) => wasi('proc_exit', 258))).toMatchObject({ status: 2, fault: null });
});

test('arguments and the environment reach the program', () => {
  const program = (builder: Builder, wasi: Wasi) => {
    wasi('args_get', 100, TEXT);
    wasi('environ_get', 100, TEXT + 5);
    write(builder, wasi, 1, 9);
  };
  expect(run(program, { args: ['é', 'x'], env: { A: '1', B: undefined } }).events).toEqual(['out é\0x\0A=1\0']);
});

test('only the standard streams can be written', () => {
  expect(run((builder, wasi) => write(builder, wasi, 3, 'x')).events).toEqual([]);
});

test('a closed pipe ends the program quietly', () => {
  const result = run((builder, wasi) => write(builder, wasi, 1, 'x'), { stdout: () => false, buffersOutput: false });
  expect(result).toMatchObject({ status: 141, fault: null });
});

test.each([
  ["the engine's stack", 0],
  ['the stack in linear memory', 1 << 20],
])('overflowing %s gives a message', (_, frameSize) => {
  const { status, fault } = run((builder, _wasi, self) => {
    if (frameSize > 0) builder.store(4, i32(0), 0, builder.newSlot(frameSize, 4));
    builder.call(self, self.signature, [], NO_LANDING_PAD);
  });
  expect(status).toBe(134);
  expect(fault).toContain('has overflowed its stack');
});

test('a trap is reported with its cause', () => {
  expect(run((builder) => builder.store(4, i32(-8), 0, i32(1))).fault).toMatch(/trapped in `main`: .*out of bounds/);
});
