/** Finds every instance that a program can reach from `main`, and reports the errors that only instances show. */
import { LIMITS, NO_SPAN, type Span } from '@whittle/diagnostics/internal';
import { takeDispatchFaults } from '@whittle/solver/internal';
import {
  eraseBoundRegions,
  PagedArray,
  printDefPath,
  printTy,
  type Provenance,
  type Ty,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { dropGlueOf, instanceOf, type Instance } from '../instances/instance.js';
import { Monomorphizer, normalize } from '../instances/monomorphize.js';
import { resolveCall, resolveFunctionPointer } from '../instances/resolve.js';
import { planUnsizing } from '../instances/unsize.js';
import { vtableEntries } from '../instances/vtable.js';
import { layoutsOf, reportLayoutError, type Layouts } from '../layout/layout-of.js';
import { LayoutError } from '../layout/layout.js';
import { bodyOf } from '../shims/shims.js';
import { InstantiationChain } from './chain.js';
import { reportPendingFaults } from './faults.js';
import type { CallSite, Program, ProgramOptions } from './program.js';
import { usesOf, type Use } from './uses.js';

/** The functions that codegen calls where MIR has no call. */
const IMPLICIT_CALLEES = ['panic', 'panic_bounds_check'] as const;

/** The result is good for codegen only if no error was reported. */
export function collectInstances(tcx: TyCtxt, options: ProgramOptions, recursionLimit: number | null = null): Program {
  const { main, crate } = options;
  const depthLimit = Math.min(recursionLimit ?? LIMITS.instantiationDepth.value, LIMITS.recursionLimit.value);
  const collector = new Collector(tcx, new InstantiationChain(tcx, crate, depthLimit));
  const result = normalize(tcx, eraseBoundRegions(tcx, tcx.fnSig(main)).output);
  const start = instanceOf(tcx, 'item', tcx.requireLangItem('start'), tcx.mkArgs([result]));
  reportPendingFaults(tcx, null);
  collector.visitFunctionPointer(tcx.mkFnDef(main, tcx.emptyArgs), NO_SPAN);
  collector.visit(start, NO_SPAN);
  for (const name of IMPLICIT_CALLEES) {
    collector.visit(instanceOf(tcx, 'item', tcx.requireLangItem(name), tcx.emptyArgs), NO_SPAN);
  }
  return { options, start, instances: collector.instances };
}

class Collector {
  readonly instances = new Map<Instance, readonly CallSite[]>();
  private readonly isSeen = new PagedArray<true>();
  private readonly seenData = new Set<Provenance | DefId>();
  private readonly layouts: Layouts;
  private hasGivenUp = false;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly chain: InstantiationChain,
  ) {
    this.layouts = layoutsOf(tcx);
  }

  visit(instance: Instance, span: Span): void {
    this.reportFaults(span);
    if (this.hasGivenUp || this.isSeen.get(instance.id)) return;
    if (this.instances.size === LIMITS.instances.value) {
      this.tcx.diagnostics.limitExceeded(
        'instances',
        this.chain.blame(span),
        'collecting the functions of the program',
      );
    }
    this.hasGivenUp = this.instances.size === LIMITS.instances.value || !this.chain.enter(instance, span);
    if (this.hasGivenUp) return;
    this.isSeen.set(instance.id, true);
    try {
      this.visitBody(instance, span);
    } catch (error) {
      if (!(error instanceof LayoutError)) throw error;
      this.chain.explain(reportLayoutError(this.tcx, error, this.chain.blame(span)));
    }
    this.chain.leave();
  }

  visitFunctionPointer(ty: Ty, span: Span): void {
    const instance = resolveFunctionPointer(this.tcx, ty);
    if (instance) this.visit(instance, span);
    else this.reportUnresolved(ty, span);
  }

  private visitBody(instance: Instance, span: Span): void {
    const calls: CallSite[] = [];
    this.instances.set(instance, calls);
    const found = bodyOf(this.tcx, instance);
    if (found === null) {
      if (instance.kind === 'item') this.reportForeign(instance.def, 'function', span);
      return;
    }
    const uses = usesOf(this.tcx, found.body);
    const types = new Monomorphizer(this.tcx, found.args);
    for (let index = 0; index < uses.length && !this.hasGivenUp; index++) {
      const use = uses[index];
      if (use.kind === 'call') this.visitCall(types.type(use.ty), use, calls);
      else this.visitUse(instance, types, use);
      this.reportFaults(use.span);
    }
  }

  private visitCall(callee: Ty, { block, span }: Use & { kind: 'call' }, calls: CallSite[]): void {
    const resolution = callee.kind === 'fnDef' ? resolveCall(this.tcx, callee) : null;
    if (resolution === null) return this.reportUnresolved(callee, span);
    calls.push({ block, span, resolution });
    this.visit(resolution.instance, span);
  }

  private visitUse(user: Instance, types: Monomorphizer, use: Exclude<Use, { kind: 'call' }>): void {
    const { tcx, layouts } = this;
    const { span } = use;
    switch (use.kind) {
      case 'drop': {
        const ty = types.type(use.ty);
        if (ty.kind !== 'dynamic' && layouts.of(ty).needsDrop) this.visit(dropGlueOf(tcx, ty), span);
        return;
      }
      case 'functionPointer':
        return this.visitFunctionPointer(types.type(use.ty), span);
      case 'alias':
        return void types.type(use.ty);
      case 'unsize': {
        const { metadata } = planUnsizing(tcx, layouts.of(types.type(use.ty)), layouts.of(types.type(use.target)));
        return this.visitData(metadata.kind === 'vtable' ? metadata : null, span);
      }
      case 'const':
        return this.visitData(tcx.constValue(tcx.mkUnevaluatedConst(use.def, types.list(use.args))), span);
      case 'static':
        return this.visitData({ kind: 'static', def: use.def }, span);
      case 'promoteds':
        for (const value of tcx.promotedValues(tcx.mkUnevaluatedConst(user.def, user.args)))
          this.visitData(value, span);
    }
  }

  private visitData(data: Provenance | null, span: Span): void {
    this.reportFaults(span);
    if (data === null || (data.kind === 'memory' && data.pointers === null)) return;
    const key = data.kind === 'static' ? data.def : data;
    if (this.seenData.has(key)) return;
    this.seenData.add(key);
    switch (data.kind) {
      case 'memory':
        for (const target of data.pointers?.values() ?? []) this.visitData(target, span);
        return;
      case 'static': {
        const value = this.tcx.staticValue(data.def);
        return value ? this.visitData(value, span) : this.reportForeign(data.def, 'static', span);
      }
      case 'function':
        return this.visitFunctionPointer(data.ty, span);
      case 'vtable':
        for (const entry of vtableEntries(this.tcx, data)) {
          if (typeof entry === 'number') continue;
          if (entry.kind === 'vtable') this.visitData(entry, span);
          else this.visit(entry, span);
        }
    }
  }

  private reportFaults(span: Span): void {
    const faults = takeDispatchFaults(this.tcx);
    for (let index = 0; index < faults.length; index++) this.chain.reportFault(faults[index], span);
  }

  private reportUnresolved(callee: Ty, span: Span): void {
    this.reportFaults(span);
    const { diagnostics } = this.tcx;
    if (diagnostics.errorCount > 0) return;
    const name = callee.kind === 'fnDef' ? printDefPath(this.tcx, callee.def, callee.args) : printTy(this.tcx, callee);
    this.chain.explain(diagnostics.error('E0277', this.chain.blame(span), `no implementation applies to \`${name}\``));
  }

  /** In a program without errors, only what is declared in an `extern` block has no body. */
  private reportForeign(def: DefId, what: string, span: Span): void {
    const { diagnostics } = this.tcx;
    if (diagnostics.errorCount > 0) return;
    diagnostics.unsupported(this.chain.blame(span), `the foreign ${what} \`${this.tcx.def(def).name}\``);
  }
}
