/** Fetches the standard library's files from beside the page. */
import type { PageSource } from './sparse-library.js';

const PAGE_SIZE = 4096;

/** Past either of these, one download of a whole library is the better bargain. */
const MOST_PAGES = 150;
const MOST_MILLISECONDS_FOR_PAGES = 3_000;

export class Downloads {
  private pages = 0;
  private milliseconds = 0;

  constructor(private readonly folder: string) {}

  /** These files are stored compressed, because a static host compresses only the types that it knows. */
  async whole(fileName: string): Promise<Uint8Array> {
    const response = await fetch(`${this.folder}/${fileName}.bin`);
    if (!response.ok || !response.body) throw new Error(`could not download ${fileName}: status ${response.status}`);
    return new Uint8Array(await new Response(response.body.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer());
  }

  /** It blocks the worker, since the compiler cannot wait in the middle of a query. */
  page(fileName: string, offset: number): ReturnType<PageSource> {
    if (++this.pages > MOST_PAGES || this.milliseconds > MOST_MILLISECONDS_FOR_PAGES) return null;
    const start = offset - (offset % PAGE_SIZE);
    const request = new XMLHttpRequest();
    request.open('GET', `${this.folder}/${fileName}`, false);
    request.setRequestHeader('Range', `bytes=${start}-${start + PAGE_SIZE - 1}`);
    request.responseType = 'arraybuffer';
    const before = performance.now();
    request.send();
    this.milliseconds += performance.now() - before;
    // A host that knows nothing of ranges sends the whole file.
    if (request.status !== 206 && request.status !== 200) return null;
    return { start: request.status === 206 ? start : 0, bytes: new Uint8Array(request.response as ArrayBuffer) };
  }
}
