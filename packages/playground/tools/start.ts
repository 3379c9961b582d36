/** Serves the built playground on localhost, at the port in `PORT`, or else at 8080 or any that is free. */
import { serve } from './server.js';
import { SITE } from './site.js';

const { PORT } = process.env;
const { url } = await (PORT ? serve(SITE, Number(PORT)) : serve(SITE, 8080).catch(() => serve(SITE, 0)));
console.log(`The playground is at ${url} (Ctrl+C stops it)`);
