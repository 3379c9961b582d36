#!/usr/bin/env node
// Starts the bundled compiler from V8's code cache. It is CommonJS because Node starts that faster.
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const dist = join(__dirname, '../dist');

function readIfThere(name) {
  try {
    return readFileSync(join(dist, name));
  } catch {
    return undefined;
  }
}

const source = readIfThere('whittle.js');
if (source === undefined) {
  process.stderr.write('error: Whittle is not built; run `npm ci` or `npm run build` in its folder\n');
  process.exit(70);
}

// A thread takes as long to start as the bundle does to load, so the one that will run a program starts first.
const runnerThread = process.argv[2] === 'run' ? require(join(dist, 'thread.cjs')).startRunnerThread(dist) : undefined;

// The bundle is ASCII, and one function expression. V8 ignores a cache that another version of it made.
const script = new Script(source.toString('latin1'), {
  filename: join(dist, 'whittle.js'),
  cachedData: readIfThere('whittle.cache'),
});
if (process.env.WHITTLE_WRITE_CODE_CACHE) {
  // The build sets this. A cache made after a run also holds the functions that V8 compiles lazily.
  process.on('exit', () => writeFileSync(join(dist, 'whittle.cache'), script.createCachedData()));
}
script
  .runInThisContext()(require, (name) => import(name))
  .start({ dist, launcher: __filename, runnerThread });
