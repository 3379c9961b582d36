/** Finds the bytes of the standard library that the page will read, by asking of the examples what it would ask. */
import { createServices } from '../src/workers/services.js';

/** For each library, one element for each of its bytes, which is 1 where that byte was read. */
export async function rehearse(
  libraries: ReadonlyMap<string, Uint8Array>,
  sources: readonly string[],
): Promise<ReadonlyMap<string, Uint8Array>> {
  const read = new Map([...libraries].map(([crate, bytes]) => [crate, new Uint8Array(bytes.length)]));
  const services = createServices((crate) => {
    const bytes = libraries.get(crate);
    const beforeRead = (start: number, end: number) => void read.get(crate)?.fill(1, start, end);
    return bytes ? { fileName: `lib${crate}.wlib`, bytes, beforeRead } : null;
  });
  for (const source of sources) {
    const program = { source, edition: '2021' } as const;
    services.compile(program);
    services.explain(program, 1, 1);
    await services.graph(program);
    for (const stage of ['library', 'instances'] as const) services.artifact(program, stage);
  }
  return read;
}
