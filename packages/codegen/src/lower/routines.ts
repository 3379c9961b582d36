/** The routines of one module: made on demand, each lowered before its callers so that they can inline it. */
import { bug, FatalError } from '@whittle/diagnostics/internal';
import type { LangItem } from '@whittle/hir/internal';
import {
  bodyOf,
  instanceOf,
  LayoutError,
  layoutsOf,
  reportLayoutError,
  type Instance,
  type Layouts,
  type Program,
} from '@whittle/trans/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import type { Code, Routine } from '../lir/code.js';
import { templateOf, type Template } from '../optimize/inline.js';
import { finishRoutine } from '../optimize/optimize.js';
import { lowerBody } from './blocks.js';
import { FunctionContext } from './context.js';
import { inliningBudget, type InliningBudget } from './inlining.js';

export interface CodegenOptions {
  /** Inline more, for a module that an optimizer will go over. */
  readonly optimize: boolean;
}

export class Routines {
  readonly layouts: Layouts;
  readonly unwinds: boolean;
  readonly budget: InliningBudget;
  private readonly routines = new Map<Instance, Routine>();
  private readonly templates = new Map<Code, Template>();

  constructor(
    readonly tcx: TyCtxt,
    readonly program: Program,
    /** The WASI functions that the module imports, by name. */
    readonly imports: ReadonlyMap<string, Routine>,
    options: CodegenOptions,
  ) {
    this.layouts = layoutsOf(tcx);
    this.unwinds = program.options.panic === 'unwind';
    this.budget = inliningBudget(program.instances.size, options.optimize);
  }

  /** Its `code` is null while it is being lowered, which is how a recursive call finds it. */
  of(instance: Instance): Routine {
    return this.routines.get(instance) ?? this.lower(instance);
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

  templateOf(code: Code): Template {
    let template = this.templates.get(code);
    if (!template) this.templates.set(code, (template = templateOf(code)));
    return template;
  }

  private lower(instance: Instance): Routine {
    const found = bodyOf(this.tcx, instance) ?? bug(`\`${instance.def}\` has no body to compile`);
    let context: FunctionContext | null = null;
    try {
      context = new FunctionContext(this, instance, found);
      const routine = { source: instance, signature: context.signature, code: null, mayUnwind: this.unwinds, cost: 0 };
      this.routines.set(instance, routine);
      lowerBody(context);
      finishRoutine(routine, context.builder.code);
      return routine;
    } catch (error) {
      if (!(error instanceof LayoutError)) throw error;
      reportLayoutError(this.tcx, error, context?.span ?? found.body.span);
      throw new FatalError();
    }
  }
}
