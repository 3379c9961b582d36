export { checkConstants } from './check-constants.js';
