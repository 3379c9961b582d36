/** Numbers functions, types and table entries as code refers to them, and writes every function that is reached. */
import { bug, LIMITS, type LimitName } from '@whittle/diagnostics/internal';
import type { Instance } from '@whittle/trans/internal';
import { defineQuery, printDefPath, type Provenance, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Routine, Signature } from '../lir/code.js';
import { TYPE_NUMBERS } from '../lir/operators.js';
import { ByteWriter } from './byte-writer.js';
import { DataLayout } from './data.js';
import { writeFunctionBody } from './function-body.js';
import type { Linker } from './instructions.js';
import type { ModuleContents } from './sections.js';

export class ModuleLinker implements Linker {
  private readonly routines: Routine[] = [];
  private readonly types: Signature[] = [];
  private readonly typeIndices = new Map<number | string, number>();
  private readonly tableInstances: Instance[] = [];
  private readonly tableIndices = new Map<Instance, number>();
  private readonly data: DataLayout;

  /** The bodies in the order in which they were written, and where that of each function starts and ends. */
  private readonly bodies = new ByteWriter();
  private readonly extents: ({ readonly start: number; readonly end: number } | null)[] = [];
  private readonly locals = new ByteWriter();
  private readonly instructions = new ByteWriter();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly imports: readonly Routine[],
  ) {
    this.data = new DataLayout(tcx, (instance) => this.tableIndex(instance));
    for (const routine of imports) this.functionIndex(routine);
  }

  /** Puts a routine in the module. */
  write(routine: Routine): void {
    const { bodies, locals, instructions } = this;
    const index = this.functionIndex(routine);
    locals.length = instructions.length = 0;
    const localCount = writeFunctionBody(locals, instructions, this, routine.code ?? bug('a routine has no code'));
    this.checkLimit(routine, 'functionParameters', routine.signature.parameters.length);
    this.checkLimit(routine, 'functionLocals', localCount);
    this.checkLimit(routine, 'functionSize', locals.length + instructions.length);
    const start = bodies.length;
    bodies.unsigned(locals.length + instructions.length);
    bodies.copy(locals, 0, locals.length);
    bodies.copy(instructions, 0, instructions.length);
    this.extents[index] = { start, end: bodies.length };
  }

  /** Writes whatever is referred to and not yet written. `routineOf` may write more. */
  link(entry: Routine, routineOf: (instance: Instance) => Routine, unwinds: boolean): ModuleContents {
    const { routines, tableInstances, imports, types, data } = this;
    const entryIndex = this.functionIndex(entry);
    const table: number[] = [];
    const code = new ByteWriter();
    for (let index = imports.length; index < routines.length; index++) {
      if (this.extents[index] === null) this.write(routines[index]);
      const { start, end } = this.extents[index] ?? bug('a routine is not written');
      code.copy(this.bodies, start, end);
      for (data.fillPointers(); table.length < tableInstances.length; data.fillPointers()) {
        table.push(this.functionIndex(routineOf(tableInstances[table.length])));
      }
    }
    return {
      types,
      functions: routines.map(({ source, signature }) => ({
        name: 'def' in source ? functionName(this.tcx, source.def) : source.name,
        type: this.typeIndex(signature),
      })),
      importCount: imports.length,
      entry: entryIndex,
      code: code.view(),
      table,
      tagType: unwinds ? this.typeIndex({ parameters: [], results: [] }) : null,
      segments: data.segments(),
      dataEnd: data.end,
    };
  }

  functionIndex(routine: Routine): number {
    if (routine.index < 0 || this.routines[routine.index] !== routine) {
      routine.index = this.routines.push(routine) - 1;
      this.extents.push(null);
    }
    return routine.index;
  }

  typeIndex(signature: Signature): number {
    const key = keyOf(signature);
    let index = this.typeIndices.get(key);
    if (index === undefined) this.typeIndices.set(key, (index = this.types.push(signature) - 1));
    return index;
  }

  addressOf(target: Provenance): number {
    return this.data.addressOf(target);
  }

  /** Engines refuse a module with a function past one of these. */
  private checkLimit({ source }: Routine, limit: LimitName, count: number): void {
    if (count <= LIMITS[limit].value || !('def' in source)) return;
    const doing = `compiling \`${functionName(this.tcx, source.def)}\``;
    this.tcx.diagnostics.limitExceeded(limit, this.tcx.def(source.def).span, doing);
  }

  private tableIndex(instance: Instance): number {
    let index = this.tableIndices.get(instance);
    if (index === undefined) this.tableIndices.set(instance, (index = this.tableInstances.push(instance)));
    return index;
  }
}

/** As many types as a small integer has room for. */
const MOST_PACKED_TYPES = 12;

function keyOf({ parameters, results }: Signature): number | string {
  if (parameters.length + results.length > MOST_PACKED_TYPES) return `${parameters.join()}:${results.join()}`;
  let key = 1;
  for (let index = 0; index < parameters.length; index++) key = 4 * key + TYPE_NUMBERS[parameters[index]];
  for (let index = 0; index < results.length; index++) key = 4 * key + TYPE_NUMBERS[results[index]];
  return 16 * key + results.length;
}

/** Names leave out generic arguments, which would be most of a large module. */
const functionName = defineQuery('functionName', (tcx, def: DefId) => printDefPath(tcx, def));
