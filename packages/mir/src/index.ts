export { checkMir } from './check/crate.js';
