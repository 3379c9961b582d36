/** Puts a program into the fragment of a link, which browsers never send to a server, and takes it out again. */
import { EDITIONS } from '@whittle/diagnostics/internal';
import type { Program } from '../protocol.js';

/** A short link can unpack to a huge text. */
const LARGEST_SOURCE = 1 << 20;

export async function toFragment({ source, edition }: Program): Promise<string> {
  const compressed = new Blob([source]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(compressed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#edition=${edition}&code=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Null for a fragment that holds no program. Throws for one that is damaged or too large. */
export async function fromFragment(fragment: string): Promise<Program | null> {
  const fields = new URLSearchParams(fragment.slice(1));
  const code = fields.get('code');
  if (code === null) return null;
  const bytes = Uint8Array.from(atob(code.replaceAll('-', '+').replaceAll('_', '/')), (character) =>
    character.charCodeAt(0),
  );
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let source = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    source += chunk.value;
    if (source.length > LARGEST_SOURCE) throw new Error('the shared program is too large');
  }
  return { source, edition: editionNamed(fields.get('edition')) };
}

export function editionNamed(name: string | null): Program['edition'] {
  return EDITIONS.find((edition) => edition === name) ?? '2021';
}
