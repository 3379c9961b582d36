export { checkItems } from './items/check-items.js';
