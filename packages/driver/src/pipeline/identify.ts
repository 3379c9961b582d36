/** Settles a crate's name, id and type, which its root file may state for itself. */
import { createSourceFile, Diagnostics } from '@whittle/diagnostics/internal';
import { stringValueOf } from '@whittle/expand/internal';
import { parseInnerAttributes, parseMeta } from '@whittle/parser/internal';
import type { CrateOptions } from '@whittle/wire/internal';
import { STANDARD_CRATES } from '../host.js';
import { crateIdOf, crateNameOfPath, crateOptionsOf, type CompileOptions } from '../options.js';
import type { Libraries } from './libraries.js';

export function identifyCrate(rootText: string | null, libraries: Libraries, options: CompileOptions): CrateOptions {
  const stated = statedAttributes(rootText ?? '', options);
  const name = options.crateName ?? stated.get('crate_name') ?? crateNameOfPath(options.root);
  const statedType = (stated.get('crate_type') ?? 'bin') === 'bin' ? 'bin' : 'lib';
  const crateType = options.test ? 'bin' : (options.crateType ?? statedType);
  const externs = libraries.externs();
  const clashes =
    crateType === 'bin'
      ? libraries.isTaken(name)
      : externs.some(({ crate }) => crate === name) ||
        (STANDARD_CRATES.includes(name) && !stated.has('rustc_standard_library'));
  const id = crateIdOf(name, options.crateSuffix ?? (clashes ? crateType : undefined));
  return crateOptionsOf(options, { id, name, crateType, externs });
}

/** The root's inner attributes, with their text where they have one. Faults in the file are left to the real parse. */
function statedAttributes(text: string, { root, edition = '2021' }: CompileOptions): Map<string, string | null> {
  if (!/crate_name|crate_type|rustc_standard_library/.test(text)) return new Map();
  const session = { diagnostics: new Diagnostics(), edition };
  const source = createSourceFile('', root, text);
  session.diagnostics.sourceMap.add(source);
  return new Map(
    parseInnerAttributes(session, source).map((attribute) => [
      attribute.name,
      stringValueOf(parseMeta(session, attribute)),
    ]),
  );
}
