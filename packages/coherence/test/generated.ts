/** Checks generated programs without the standard library, and asks the compiler what it decided. */
import { checked, compile, lower, memoryHost, Workspace } from '@whittle/driver/internal';
import { implOf, localImpls, selectInstance, takeDispatchFaults, type Impl } from '@whittle/solver/internal';
import { argsFor, type TraitRef, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { printGates, printImpl, printUniverse } from '../../../tools/differential/programs.js';
import type { Feature, ProgramSpec, Type } from '../../../tools/differential/programs.js';

const NO_CORE = '#![feature(no_core, lang_items, fundamental)] #![no_core]';
const LANG_ITEMS =
  '#[lang = "sized"] #[fundamental] pub trait Sized {} #[lang = "copy"] pub trait Copy {} impl Copy for u8 {}';

/** The text of the crate `up`, with the impls in `order`. Each line of an impl ends in its id. */
export function upstreamSource(
  program: ProgramSpec,
  features: readonly Feature[],
  order = program.impls.map((_, id) => id),
): string {
  return [
    NO_CORE,
    printGates(features),
    LANG_ITEMS,
    ...printUniverse(program),
    ...printImpls(program, features, order),
  ].join('\n');
}

export function downstreamSource(features: readonly Feature[], items: readonly string[]): string {
  return [NO_CORE, printGates(features), 'use up::*;', ...items].join('\n');
}

export function printImpls(program: ProgramSpec, features: readonly Feature[], order: readonly number[]): string[] {
  return order.map((id) => `${printImpl(program.impls[id], id, features)} // ${id}`);
}

/** Null if the crate is refused. With `upstream` it is the crate `down`, and otherwise `up`. */
export function accept(source: string, upstream: string | null = null): Accepted | null {
  const host = (root: string, text: string) => memoryHost({ files: { [root]: text }, libraries: {} });
  const library =
    upstream === null ? null : compile(host('up.rs', upstream), { root: 'up.rs', crateType: 'lib' }).output;
  if (upstream !== null && !library) return null;
  const root = library ? 'down.rs' : 'up.rs';
  const options = { root, crateType: 'lib', externs: library ? { up: library } : {} } as const;
  const workspace = new Workspace(host(root, source), options);
  const session = workspace.sessionFor(options);
  const tcx = session.attempt(() => checked(session, lower(session, workspace.expand(session, options))));
  return tcx && !session.diagnostics.failed ? new Accepted(tcx) : null;
}

export class Accepted {
  constructor(readonly tcx: TyCtxt) {}

  /** The trait `Subject`, or the family `subject`. */
  get subject(): DefId {
    return [...localImpls(this.tcx).keys()].find((def) => this.tcx.def(def).kind === 'fn') ?? ('up::Subject' as DefId);
  }

  get impls(): readonly Impl[] {
    return localImpls(this.tcx).get(this.subject) ?? [];
  }

  idOf(impl: DefId): number {
    const { span } = this.tcx.def(impl);
    return Number(/\/\/ (\d+)/.exec(this.tcx.diagnostics.sourceMap.file(span.file)?.text.slice(span.lo) ?? '')?.[1]);
  }

  /** As `1>0 2>0`: each impl with the ids of its parents. */
  edges(): string[] {
    const { tcx } = this;
    const all = new Set(this.impls.map(({ def }) => def));
    for (const impl of all) for (const parent of tcx.implParents(impl)) all.add(parent);
    return [...all]
      .flatMap((impl) => tcx.implParents(impl).map((parent) => `${this.idOf(impl)}>${this.idOf(parent)}`))
      .sort();
  }

  traitRefFor(type: Type): TraitRef {
    const { tcx, subject } = this;
    const ty = this.typeOf(type);
    return tcx.mkTraitRef(subject, tcx.def(subject).kind === 'fn' ? [tcx.mkRawPtr(ty, false), tcx.types.u8] : [ty]);
  }

  /** The id of the impl that trans picks; `fault` where it would report the use. */
  winner(type: Type): number | 'none' | 'fault' {
    const source = selectInstance(this.tcx, this.tcx.emptyParamEnv, this.traitRefFor(type));
    if (takeDispatchFaults(this.tcx).length > 0) return 'fault';
    return source?.kind === 'impl' && implOf(this.tcx, source.impl) ? this.idOf(source.impl) : 'none';
  }

  private typeOf({ name, args }: Type): Ty {
    const { tcx } = this;
    const def = (
      tcx.localCrate === 'down' && tcx.findDef(`down::${name}` as DefId) ? `down::${name}` : `up::${name}`
    ) as DefId;
    return tcx.mkAdt(
      def,
      argsFor(
        tcx,
        def,
        () => tcx.regions.erased,
        args.map((arg) => this.typeOf(arg)),
      ),
    );
  }
}
