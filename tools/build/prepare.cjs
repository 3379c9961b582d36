// Builds the `whittle` command after `npm ci`, and before packing. It is JavaScript because it may have to install
// the tools that run TypeScript: npm leaves them out when it installs globally from a git URL.
const { execSync } = require('node:child_process');
const { existsSync } = require('node:fs');

const run = (command) => execSync(command, { stdio: ['ignore', process.stderr, process.stderr] });

if (!existsSync('node_modules/esbuild')) run('npm ci --global=false --prefix . --ignore-scripts --include=dev');
run('node node_modules/nx/dist/bin/nx.js run cli:build');
