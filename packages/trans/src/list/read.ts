/** Turns an instance list back into a program, checking it against the libraries that it names. */
import type { DefKind } from '@whittle/hir/internal';
import type { Const, FnDefTy, GenericArg, GenericArgs, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import { ArtifactError, type DefId } from '@whittle/wire/internal';
import type { CallSite, Program } from '../collect/program.js';
import { instanceOf, type Instance } from '../instances/instance.js';
import type { Resolution } from '../instances/resolve.js';
import type { InstanceList, ListedResolution, Term } from './schema.js';

/** Throws an `ArtifactError` that names `fileName` where the list does not fit the libraries. */
export function restoreProgram(tcx: TyCtxt, list: InstanceList, fileName: string): Program {
  const reader = new TermReader(tcx, fileName);
  for (const term of list.terms) reader.add(term);
  const instances = list.instances.map(({ kind, def, args }) =>
    instanceOf(tcx, kind, def, reader.argsFor(def, FUNCTIONS, args)),
  );
  const resolutions = list.resolutions.map((resolution) => restoreResolution(reader, instances, resolution));
  const calls = list.instances.map(({ calls: listed }, index): [Instance, CallSite[]] => [
    instances[index],
    listed.map(({ block, span, resolution }) => ({ block, span, resolution: resolutions[resolution] })),
  ]);
  const { crate, main, panic, overflowChecks } = list;
  reader.argsFor(main, ['fn'], []);
  return { options: { crate, main, panic, overflowChecks }, start: instances[list.start], instances: new Map(calls) };
}

const FUNCTIONS: readonly DefKind[] = ['fn', 'assocFn', 'ctor', 'closure'];

function restoreResolution(reader: TermReader, instances: readonly Instance[], listed: ListedResolution): Resolution {
  const instance = instances[listed.instance];
  const dispatch = listed.dispatch && {
    method: instance.def,
    substs: instance.args,
    isProvided: listed.dispatch.isProvided,
    selected: listed.dispatch.selected,
    selectedArgs: reader.argsFor(listed.dispatch.selected, ['impl', 'fn'], listed.dispatch.selectedArgs),
  };
  return { callee: reader.functionItem(listed.callee), instance, dispatch };
}

class TermReader {
  private readonly values: GenericArg[] = [];

  constructor(
    private readonly tcx: TyCtxt,
    private readonly fileName: string,
  ) {}

  add(term: Term): void {
    this.values.push(this.build(term));
  }

  argsFor(def: DefId, kinds: readonly DefKind[], indices: readonly number[]): GenericArgs {
    this.require(def, kinds);
    const args = this.list(indices);
    const { params } = this.tcx.genericsOf(def);
    const fits = params.every(({ kind }, index) => args.at(index)?.sort === (kind === 'lifetime' ? 'region' : kind));
    return fits ? args : this.malformed(`the arguments of \`${def}\` do not fit it`);
  }

  functionItem(index: number): FnDefTy {
    const ty = this.type(index);
    return ty.kind === 'fnDef' ? ty : this.malformed(`term ${index} is no function`);
  }

  private build(term: Term): GenericArg {
    const { tcx } = this;
    switch (term.kind) {
      case 'primitive':
        return tcx.types[term.name];
      case 'adt':
        return tcx.mkAdt(term.def, this.argsFor(term.def, ['struct', 'enum', 'union'], term.args));
      case 'fnDef':
        return tcx.mkFnDef(term.def, this.argsFor(term.def, FUNCTIONS, term.args));
      case 'closure':
        return tcx.mkClosure(term.def, this.argsFor(term.def, ['closure'], term.args));
      case 'foreign':
        return tcx.mkForeign(this.require(term.def, ['foreignType']));
      case 'array':
        return tcx.mkArray(this.type(term.element), this.get<Const>(term.length, 'const'));
      case 'slice':
        return tcx.mkSlice(this.type(term.element));
      case 'tuple':
        return tcx.mkTuple(term.elements.map((index) => this.type(index)));
      case 'rawPtr':
        return tcx.mkRawPtr(this.type(term.pointee), term.mutable);
      case 'ref':
        return tcx.mkRef(this.get<Region>(term.region, 'region'), this.type(term.pointee), term.mutable);
      case 'fnPtr': {
        const { isUnsafe, abi, isVariadic, boundVars } = term;
        const inputs = term.inputs.map((index) => this.type(index));
        return tcx.mkFnPtr({ value: { inputs, output: this.type(term.output), isUnsafe, abi, isVariadic }, boundVars });
      }
      case 'dynamic':
        return this.object(term);
      case 'erasedRegion':
        return tcx.regions.erased;
      case 'boundRegion':
        return tcx.mkBoundRegion(term.debruijn, term.index);
      case 'constant':
        if (!/^-?\d+$/.test(term.value)) this.malformed(`\`${term.value}\` is no integer`);
        return tcx.mkValueConst(this.type(term.ty), BigInt(term.value));
    }
  }

  private object({ principal, projections, autoTraits, region }: Term & { kind: 'dynamic' }): Ty {
    const bounds = {
      principal: principal && {
        value: { def: this.require(principal.def, ['trait']), args: this.list(principal.args) },
        boundVars: principal.boundVars,
      },
      projections: projections.map(({ bound: { def, args, boundVars }, term }) => ({
        value: { def: this.require(def, ['assocType']), args: this.list(args), term: this.type(term) },
        boundVars,
      })),
      autoTraits: autoTraits.map((trait) => this.require(trait, ['trait'])),
    };
    return this.tcx.mkDynamic(bounds, this.get<Region>(region, 'region'));
  }

  private list(indices: readonly number[]): GenericArgs {
    return this.tcx.mkArgs(indices.map((index) => this.values[index]));
  }

  private type(index: number): Ty {
    return this.get<Ty>(index, 'type');
  }

  private get<Arg extends GenericArg>(index: number, sort: Arg['sort']): Arg {
    const value = this.values[index];
    return value.sort === sort ? (value as Arg) : this.malformed(`term ${index} is no ${sort}`);
  }

  private require(def: DefId, kinds: readonly DefKind[]): DefId {
    const definition = this.tcx.findDef(def);
    if (definition && kinds.includes(definition.kind)) return def;
    throw new ArtifactError('danglingId', this.fileName, `it has a dangling id: no library defines \`${def}\``);
  }

  private malformed(cause: string): never {
    throw new ArtifactError('malformed', this.fileName, `it is malformed: ${cause}`);
  }
}
