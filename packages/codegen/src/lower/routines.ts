/** The routines of one module: made on demand, each lowered before its callers so that they can inline it. */
import { bug, FatalError } from '@whittle/diagnostics/internal';
import type { LangItem } from '@whittle/hir/internal';
import {
  bodyOf,
  instanceOf,
  LayoutError,
  layoutsOf,
  reportLayoutError,
  reportPendingFaults,
  type Instance,
  type InstanceBody,
  type Layouts,
  type Program,
} from '@whittle/trans/internal';
import { PagedArray, type TyCtxt } from '@whittle/ty/internal';
import { crateOf } from '@whittle/wire/internal';
import { newRoutine, type Routine } from '../lir/code.js';
import { templateOf, type Template } from '../optimize/inline.js';
import { finishRoutine } from '../optimize/optimize.js';
import { FEWEST_INSTANCES_TO_SHARE, SharedRoutines } from '../sharing/shared-routines.js';
import { lowerBody } from './blocks.js';
import { FunctionContext } from './context.js';
import { inliningBudget, inliningCost, type InliningBudget } from './inlining.js';

export interface CodegenOptions {
  /** Inline more, for a module that an optimizer will go over. */
  readonly optimize: boolean;
}

export class Routines {
  readonly layouts: Layouts;
  readonly unwinds: boolean;
  readonly budget: InliningBudget;
  /** By the ids of their instances. */
  private readonly routines = new PagedArray<Routine>();
  private readonly isSought = new PagedArray<true>();
  private readonly templates = new PagedArray<Template>();
  private readonly shared: SharedRoutines | null;
  /** How many routines are being lowered. */
  private depth = 0;

  constructor(
    readonly tcx: TyCtxt,
    readonly program: Program,
    /** The WASI functions that the module imports, by name. */
    readonly imports: ReadonlyMap<string, Routine>,
    options: CodegenOptions,
    /** Takes the code of a long routine as soon as it is done: keeping that of all would cost more than making it. */
    private readonly write: (routine: Routine) => void,
  ) {
    this.layouts = layoutsOf(tcx);
    this.unwinds = program.options.panic === 'unwind';
    this.budget = inliningBudget(program.instances.size, options.optimize);
    this.shared = program.instances.size < FEWEST_INSTANCES_TO_SHARE ? null : new SharedRoutines(this);
  }

  /** Its `code` is null while it is being lowered, which is how a recursive call finds it. */
  of(instance: Instance): Routine {
    return this.routines.get(instance.id) ?? this.find(instance);
  }

  langItem(name: LangItem): Instance {
    return instanceOf(this.tcx, 'item', this.tcx.requireLangItem(name), this.tcx.emptyArgs);
  }

  /** A function of `core::support`. */
  support(name: string): Instance {
    const def = this.tcx.diagnosticItem(`support_${name}`) ?? bug(`the library has no support function \`${name}\``);
    return instanceOf(this.tcx, 'item', def, this.tcx.emptyArgs);
  }

  imported(name: string): Routine {
    return this.imports.get(name) ?? bug(`the instance list leaves out the WASI function \`${name}\``);
  }

  /** Null while the routine is being lowered. */
  templateOf({ id, code }: Routine): Template | null {
    if (code === null) return null;
    let template = this.templates.get(id);
    if (!template) this.templates.set(id, (template = templateOf(code)));
    return template;
  }

  private find(instance: Instance): Routine {
    const found = bodyOf(this.tcx, instance) ?? bug(`\`${instance.def}\` has no body to compile`);
    // The search lowers the callees. Where one leads back here, the instance is lowered then and there.
    if (this.shared === null || this.isSought.get(instance.id)) return this.lower(instance, found);
    this.isSought.set(instance.id, true);
    const routine = this.shared.forInstance(
      instance,
      found,
      () => this.routines.get(instance.id) ?? this.lower(instance, found),
    );
    this.routines.set(instance.id, routine);
    return routine;
  }

  private lower(instance: Instance, found: InstanceBody): Routine {
    let context: FunctionContext | null = null;
    this.depth++;
    try {
      context = new FunctionContext(this, instance, found);
      const routine = newRoutine(instance, context.signature, this.unwinds);
      this.routines.set(instance.id, routine);
      lowerBody(context);
      reportPendingFaults(this.tcx, null);
      finishRoutine(routine, context.builder.code);
      const twin = this.shared?.forCode(routine, context.builder.code, context.facts.inlining) ?? routine;
      this.routines.set(instance.id, twin);
      if (twin !== routine) return twin;
      const isLong = routine.cost > this.budget.hot;
      routine.cost = inliningCost(context.facts.inlining, context.builder.code, routine.cost);
      if (isLong && routine.cost > this.budget.hot) {
        this.write(routine);
        routine.code = null;
      }
      return routine;
    } catch (error) {
      // A type from the program is blamed on the program's own code, not on the library that it was given to.
      const passesOn = this.depth > 1 && crateOf(instance.def) !== this.program.options.crate;
      if (!(error instanceof LayoutError) || passesOn) throw error;
      reportLayoutError(this.tcx, error, context?.span ?? found.body.span);
      throw new FatalError();
    } finally {
      this.depth--;
    }
  }
}
