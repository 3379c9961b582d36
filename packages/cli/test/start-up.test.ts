import { LAUNCHER, Scratch } from '@whittle/testing';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { openPaged } from '../src/system/paged-file.js';

test('V8 accepts the code cache that the build made', () => {
  const dist = path.join(LAUNCHER, '../../dist');
  const script = `
    const read = (name) => fs.readFileSync(path.join(process.argv[1], name));
    new vm.Script(read('whittle.js').toString('latin1'), { cachedData: read('whittle.cache') }).cachedDataRejected`;
  expect(new Scratch().exec(process.execPath, ['--print', script, dist]).stdout.trim()).toBe('false');
});

test('a paged file has each range once it is asked for, up to its last byte', () => {
  const scratch = new Scratch({ 'data.bin': Uint8Array.from({ length: 50_001 }, (_, i) => (i % 251) + 1) });
  const whole = readFileSync(scratch.path('data.bin'));
  const { bytes, beforeRead } = openPaged(scratch.path('data.bin'));
  for (const [start, end] of [
    [8_190, 24_600],
    [0, 1],
    [49_990, 50_100],
  ]) {
    beforeRead(start, end);
    expect([...bytes.subarray(start, end)]).toEqual([...whole.subarray(start, end)]);
  }
});
