/** The worker that holds the compiler. The page sends it one request at a time. */
import { STANDARD_CRATES, type LibraryFile } from '@whittle/driver/internal';
import type { CompilerReply, CompilerRequest } from '../protocol.js';
import { Downloads } from './downloads.js';
import { createServices } from './services.js';
import { MissingPart, unpackPart } from './sparse-library.js';

/** Names the folder of the libraries after their contents, so that no cache mixes two builds. */
declare const LIBRARY_FOLDER: string;

const downloads = new Downloads(LIBRARY_FOLDER);
const libraries = new Map<string, LibraryFile>();
const services = createServices((name) => libraries.get(name) ?? null);

self.onmessage = async ({ data }: MessageEvent<CompilerRequest>) => {
  let reply: CompilerReply;
  try {
    await Promise.all(STANDARD_CRATES.filter((crate) => !libraries.has(crate)).map(loadPart));
    reply = { kind: 'result', value: await serve(data) };
  } catch (error) {
    reply = { kind: 'failure', message: String(error) };
  }
  self.postMessage(reply);
};

/** A compilation that needs more of a library than has been downloaded starts again once the rest is here. */
async function serve({ service, args }: CompilerRequest): Promise<unknown> {
  for (;;) {
    try {
      return await (services[service] as (...args: readonly unknown[]) => unknown)(...args);
    } catch (error) {
      const missing = [error, error instanceof Error && error.cause].find((cause) => cause instanceof MissingPart);
      if (!missing) throw error;
      const fileName = `lib${missing.crate}.wlib`;
      libraries.set(missing.crate, { fileName, bytes: await downloads.whole(fileName) });
    }
  }
}

async function loadPart(crate: string): Promise<void> {
  libraries.set(
    crate,
    unpackPart(crate, await downloads.whole(`lib${crate}.part`), (offset) =>
      downloads.page(`lib${crate}.wlib`, offset),
    ),
  );
}
