// A jest reporter that leaves a package's counts where `npm test` adds them up.
const { mkdirSync, writeFileSync } = require('node:fs');

module.exports = class Tally {
  onRunComplete(_contexts, { numPassedTests, numFailedTests, numRuntimeErrorTestSuites }) {
    mkdirSync('.tally', { recursive: true });
    writeFileSync('.tally/tests.json', JSON.stringify({ passed: numPassedTests, failed: numFailedTests + numRuntimeErrorTestSuites }));
  }
};
