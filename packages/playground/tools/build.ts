/** Builds the playground into `dist`, which any static host can serve. */
import { buildSite } from './site.js';

await buildSite();
