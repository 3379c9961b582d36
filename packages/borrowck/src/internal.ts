export { checkBorrows } from './check.js';
