/** Tells whether compiling a library again would give what a cache already holds. */
import { createSourceFile } from '@whittle/diagnostics/internal';
import { Container } from '@whittle/metadata/internal';
import { ArtifactError, PRODUCER } from '@whittle/wire/internal';
import type { Host, LibraryFile } from '../host.js';
import type { CompileOptions } from '../options.js';
import { identifyCrate } from './identify.js';
import { MissingLibraryError } from './libraries.js';
import { readBytesQuietly, readTextQuietly } from './sources.js';
import { Workspace } from './workspace.js';

/** It compares contents, not times, against the inputs that the library embeds. A damaged library is not up to date. */
export function isUpToDate({ bytes, fileName }: LibraryFile, host: Host, options: CompileOptions): boolean {
  const { libraries } = new Workspace(host, options);
  try {
    const library = new Container(bytes, fileName);
    const { header } = library;
    const wanted = identifyCrate(readTextQuietly(host, options.root), libraries, options);
    return (
      library.producer === PRODUCER &&
      header.files[0].name === options.root &&
      JSON.stringify(header.options) === JSON.stringify(wanted) &&
      header.dependencies.every(({ crate, checksum }) => libraries.byId(crate).checksum === checksum) &&
      header.environment.every(({ name, value }) => (host.environmentVariable?.(name) ?? null) === value) &&
      hasSameFiles(library, host)
    );
  } catch (error) {
    if (error instanceof ArtifactError || error instanceof MissingLibraryError) return false;
    throw error;
  }
}

function hasSameFiles(library: Container, host: Host): boolean {
  const textOf = (name: string) => {
    const text = readTextQuietly(host, name);
    return text === null ? null : createSourceFile('', name, text).text;
  };
  const hasBytes = (name: string, stored: Uint8Array) => {
    const bytes = readBytesQuietly(host, name);
    return bytes?.length === stored.length && stored.every((byte, at) => byte === bytes[at]);
  };
  const { files, includedBytes } = library.header;
  return (
    files.every(({ id, name }) => library.sourceFile(id)?.text === textOf(name)) &&
    includedBytes.every(({ name, bytes }) => hasBytes(name, library.entry(bytes) as Uint8Array))
  );
}
