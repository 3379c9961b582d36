/** The stage from a program's library to its instances, and the lookup of methods for consumers. */
import {
  holds,
  readImpl,
  readSubsts,
  readTrait,
  requireToApply,
  writeSubsts,
  type Substs,
} from '@whittle/coherence/internal';
import type { Report } from '@whittle/diagnostics/internal';
import type { Library, MetadataContext } from '@whittle/metadata/internal';
import { implOf, selectInstance } from '@whittle/solver/internal';
import { findAssocItem, ownParams, traitPredicate, type TyCtxt } from '@whittle/ty/internal';
import { partOf, type Context, type DefId, type Outcome } from '@whittle/wire/internal';
import type { Program } from '../collect/program.js';
import * as lookup from '../instances/impl-method.js';
import { instanceListFormat } from '../list/format.js';
import type { InstanceList } from '../list/schema.js';
import { listInstances } from '../list/write.js';

export interface InstancesResult {
  /** Null where there was an error. */
  readonly instances: InstanceList | null;
  readonly diagnostics: readonly Report[];
}

export interface SelectedImpl {
  readonly impl: DefId;
  readonly substs: Substs;
}

export interface ImplMethod {
  /** The nearest definition among the impl and its ancestors, the trait last. */
  readonly method: DefId;
  /** The arguments of the impl or trait that holds `method`, and the method's own. */
  readonly substs: Substs;
  /** Whether the definition is the trait's. */
  readonly isProvided: boolean;
}

export interface TransContext extends Pick<MetadataContext, 'queriesOfLibrary'> {
  withProgram<T>(library: Library, work: (tcx: TyCtxt, program: Program) => T): Outcome<T>;
}

/** Finds every instance that `main` can reach, and what each of its calls resolves to. */
export function collectInstances(library: Library, context: Context): InstancesResult {
  const { value: instances, diagnostics } = partOf<TransContext>(context).withProgram(library, (tcx, program) =>
    listInstances(tcx, program, library.fingerprint),
  );
  return { instances, diagnostics };
}

/** The impl that runs for a trait with these arguments, `Self` among them. Null where none does, or a built-in rule. */
export function selectImpl(library: Library, context: Context, trait: string, substs: Substs): SelectedImpl | null {
  const tcx = partOf<TransContext>(context).queriesOfLibrary(library);
  const scope = { tcx, crate: library.id };
  const def = readTrait(scope, trait);
  const traitRef = tcx.mkTraitRef(def, readSubsts(scope, tcx.genericsOf(def).params, substs));
  if (!holds(tcx, traitPredicate(traitRef))) return null;
  const source = selectInstance(tcx, tcx.emptyParamEnv, traitRef);
  return source?.kind === 'impl' ? { impl: source.impl, substs: writeSubsts(tcx, source.impl, source.args) } : null;
}

/**
 * The definition of a method or constant that `impl` has or inherits. `substs` are the impl's arguments, and the
 * method's own under the names that the trait gives them. Null where the trait has no such item.
 */
export function getImplMethod(
  library: Library,
  context: Context,
  impl: string,
  substs: Substs,
  name: string,
): ImplMethod | null {
  const tcx = partOf<TransContext>(context).queriesOfLibrary(library);
  const def = readImpl(tcx, impl);
  const declaration = findAssocItem(tcx, implOf(tcx, def)?.traitRef.def ?? def, name, 'value');
  if (!declaration) return null;
  const read = (params: ReturnType<typeof ownParams>) => readSubsts({ tcx, crate: library.id }, params, substs);
  const args = read(tcx.genericsOf(def).params);
  requireToApply(tcx, def, args);
  const found = lookup.getImplMethod(tcx, def, [...args, ...read(ownParams(tcx.genericsOf(declaration.def)))], name);
  return found && { ...found, substs: writeSubsts(tcx, found.method, found.substs) };
}

/** The text of a versioned JSON artifact. The same list always gives the same text. */
export function encode(instances: InstanceList): string {
  return instanceListFormat.encode(instances);
}

/** Throws an `ArtifactError` that names `fileName` and the cause, unless `artifact` is one that `encode` made. */
export function decode(artifact: string | Uint8Array, fileName?: string): InstanceList {
  return instanceListFormat.decode(artifact, fileName);
}
