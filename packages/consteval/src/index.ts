export { checkConstants } from './checks/crate.js';
