/** Turns a collected program into an instance list. */
import { bug, makeSpan } from '@whittle/diagnostics/internal';
import { printTy, type Binder, type ExistentialTraitRef, type GenericArg, type TyCtxt } from '@whittle/ty/internal';
import type { Program } from '../collect/program.js';
import { printInstance, type Instance } from '../instances/instance.js';
import type { Resolution } from '../instances/resolve.js';
import type { InstanceList, ListedInstance, ListedResolution, Term } from './schema.js';

const LARGEST_PRINTED_ARG = 200;

export function listInstances(tcx: TyCtxt, { options, start, instances }: Program, fingerprint: string): InstanceList {
  const terms = new TermTable();
  const instanceIndices = new Map([...instances.keys()].map((instance, index) => [instance, index]));
  const indexOf = (instance: Instance) => instanceIndices.get(instance) ?? bug('a callee was not collected');
  const resolutionIndices = new Map<Resolution, number>();
  const resolutions: ListedResolution[] = [];
  const addResolution = (resolution: Resolution) => {
    const { callee, instance, dispatch } = resolution;
    resolutionIndices.set(resolution, resolutions.length);
    resolutions.push({
      name: printInstance(tcx, { kind: 'item', def: callee.def, args: callee.args }),
      callee: terms.add(callee),
      instance: indexOf(instance),
      dispatch: dispatch && {
        selected: dispatch.selected,
        selectedArgs: terms.addAll(dispatch.selectedArgs),
        isProvided: dispatch.isProvided,
      },
    });
    return resolutions.length - 1;
  };
  const listed = [...instances].map(([instance, calls]): ListedInstance => ({
    name: printInstance(tcx, instance),
    kind: instance.kind,
    def: instance.def,
    args: terms.addAll(instance.args),
    substitutions: substitutionsOf(tcx, instance),
    calls: calls.map(({ block, span, resolution }) => {
      const { file, lo, hi } = tcx.diagnostics.sourceMap.hygiene.sourceCallSite(span);
      const index = resolutionIndices.get(resolution) ?? addResolution(resolution);
      return { block, span: makeSpan(file, lo, hi), resolution: index };
    }),
  }));
  const { crate, main, panic, overflowChecks } = options;
  return {
    crate,
    fingerprint,
    main,
    panic,
    overflowChecks,
    start: indexOf(start),
    terms: terms.terms,
    instances: listed,
    resolutions,
  };
}

function substitutionsOf(tcx: TyCtxt, { def, args }: Instance): ListedInstance['substitutions'] {
  return tcx
    .genericsOf(def)
    .params.filter((param) => param.kind !== 'lifetime' && !param.name.startsWith('<') && param.index < args.length)
    .map(({ name, index }) => ({
      parameter: name,
      value: args[index].size > LARGEST_PRINTED_ARG ? '...' : printTy(tcx, args[index]),
    }));
}

class TermTable {
  readonly terms: Term[] = [];
  private readonly indices = new Map<GenericArg, number>();

  add(arg: GenericArg): number {
    let index = this.indices.get(arg);
    if (index === undefined) {
      const term = this.describe(arg);
      this.indices.set(arg, (index = this.terms.push(term) - 1));
    }
    return index;
  }

  addAll(args: readonly GenericArg[]): number[] {
    return Array.from(args, (arg) => this.add(arg));
  }

  private describe(arg: GenericArg): Term {
    switch (arg.kind) {
      case 'bool':
      case 'char':
      case 'str':
      case 'never':
        return { kind: 'primitive', name: arg.kind };
      case 'int':
      case 'float':
        return { kind: 'primitive', name: arg.name };
      case 'adt':
      case 'fnDef':
      case 'closure':
        return { kind: arg.kind, def: arg.def, args: this.addAll(arg.args) };
      case 'foreign':
        return { kind: 'foreign', def: arg.def };
      case 'array':
        return { kind: 'array', element: this.add(arg.element), length: this.add(arg.length) };
      case 'slice':
        return { kind: 'slice', element: this.add(arg.element) };
      case 'tuple':
        return { kind: 'tuple', elements: this.addAll(arg.elements) };
      case 'rawPtr':
        return { kind: 'rawPtr', pointee: this.add(arg.pointee), mutable: arg.mutable };
      case 'ref':
        return { kind: 'ref', region: this.add(arg.region), pointee: this.add(arg.pointee), mutable: arg.mutable };
      case 'fnPtr': {
        const { inputs, output, isUnsafe, abi, isVariadic } = arg.sig.value;
        const { boundVars } = arg.sig;
        return {
          kind: 'fnPtr',
          inputs: this.addAll(inputs),
          output: this.add(output),
          isUnsafe,
          abi,
          isVariadic,
          boundVars,
        };
      }
      case 'dynamic': {
        const { principal, projections, autoTraits } = arg.bounds;
        return {
          kind: 'dynamic',
          principal: principal && this.bound(principal),
          projections: projections.map((bound) => ({ bound: this.bound(bound), term: this.add(bound.value.term) })),
          autoTraits,
          region: this.add(arg.region),
        };
      }
      case 'erased':
        return { kind: 'erasedRegion' };
      case 'bound':
        return { kind: 'boundRegion', debruijn: arg.debruijn, index: arg.index };
      case 'value':
        return { kind: 'constant', ty: this.add(arg.ty), value: arg.value.toString() };
      default:
        return bug(`an instance has an argument of kind \`${arg.kind}\``);
    }
  }

  private bound({ value, boundVars }: Binder<ExistentialTraitRef>) {
    return { def: value.def, args: this.addAll(value.args), boundVars };
  }
}
