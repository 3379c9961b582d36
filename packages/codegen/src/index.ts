export { runModule, type RunOptions, type RunResult } from './host/run.js';
