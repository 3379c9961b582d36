import { edition, lintLevel, lintSetting } from './common.js';
import { branded, choice, flag, list, maybe, record, text, type Infer } from './schema.js';

/** Names a crate among all those of one program. It is the crate's name, with `@` and a suffix where that clashes. */
export type CrateId = string & { readonly __brand: 'CrateId' };
export const crateId = branded<CrateId>(text);

/**
 * Names a definition in every crate and run. It is the crate's id followed by the path of the definition, as in
 * `core::option::Option::Some`, so it survives changes to the rest of its crate.
 */
export type DefId = string & { readonly __brand: 'DefId' };
export const defId = branded<DefId>(text);

/** The id of a crate's root module is the crate's own. */
export function rootOf(crate: CrateId): DefId {
  return crate as string as DefId;
}

export function crateOf(def: DefId): CrateId {
  const end = def.indexOf(':');
  return (end < 0 ? def : def.slice(0, end)) as CrateId;
}

/** Everything but source text that decides what a crate means. Each stage passes it on to the next. */
export const CrateOptions = record({
  id: crateId,
  name: text,
  crateType: choice('bin', 'lib'),
  edition,
  /** Whether the crate is built as a harness for its `#[test]` functions. */
  test: flag,
  /** Every `cfg` that holds, those of the target included. */
  cfg: list(record({ name: text, value: maybe(text) })),
  /** The libraries given with `--extern`, by the names that the crate knows them under. */
  externs: list(record({ name: text, crate: crateId })),
  /** Relative paths of library files and folders, for a later stage to look in. They mean nothing to the crate. */
  libraryPaths: list(text),
  panic: choice('unwind', 'abort'),
  overflowChecks: flag,
  lints: record({ settings: list(lintSetting), cap: maybe(lintLevel) }),
});
export interface CrateOptions extends Infer<typeof CrateOptions> {}
