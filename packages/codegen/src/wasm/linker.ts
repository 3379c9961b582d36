/** Numbers functions, types and table entries as code refers to them, and writes every function that is reached. */
import { bug } from '@whittle/diagnostics/internal';
import type { Instance } from '@whittle/trans/internal';
import { defineQuery, printDefPath, type Provenance, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Routine, Signature } from '../lir/code.js';
import { ByteWriter } from './byte-writer.js';
import { DataLayout } from './data.js';
import { writeFunctionBody } from './function-body.js';
import type { Linker } from './instructions.js';
import type { ModuleContents } from './sections.js';

export class ModuleLinker implements Linker {
  private readonly routines: Routine[] = [];
  private readonly functionIndices = new Map<Routine, number>();
  private readonly types: Signature[] = [];
  private readonly typeIndices = new Map<string, number>();
  private readonly table: number[] = [];
  private readonly tableIndices = new Map<Instance, number>();
  private readonly data: DataLayout;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly routineOf: (instance: Instance) => Routine,
  ) {
    this.data = new DataLayout(tcx, (instance) => this.tableIndex(instance));
  }

  link(imports: readonly Routine[], entry: Routine, unwinds: boolean): ModuleContents {
    for (const routine of [...imports, entry]) this.functionIndex(routine);
    const [code, head, body] = [new ByteWriter(), new ByteWriter(), new ByteWriter()];
    for (let index = imports.length; index < this.routines.length; index++) {
      head.length = body.length = 0;
      writeFunctionBody(head, body, this, this.routines[index].code ?? bug('a routine has no code'));
      code.unsigned(head.length + body.length);
      code.bytes(head.view());
      code.bytes(body.view());
      this.data.fillPointers();
    }
    const functions = this.routines.map(({ source, signature }) => ({
      name: 'def' in source ? functionName(this.tcx, source.def) : source.name,
      type: this.typeIndex(signature),
    }));
    const tagType = unwinds ? this.typeIndex({ parameters: [], results: [] }) : null;
    const { types, table, data } = this;
    return {
      types,
      functions,
      importCount: imports.length,
      code: code.view(),
      table,
      tagType,
      segments: data.segments(),
      dataEnd: data.end,
    };
  }

  functionIndex(routine: Routine): number {
    let index = this.functionIndices.get(routine);
    if (index === undefined) this.functionIndices.set(routine, (index = this.routines.push(routine) - 1));
    return index;
  }

  typeIndex(signature: Signature): number {
    const key = `${signature.parameters.join()}:${signature.results.join()}`;
    let index = this.typeIndices.get(key);
    if (index === undefined) this.typeIndices.set(key, (index = this.types.push(signature) - 1));
    return index;
  }

  addressOf(target: Provenance): number {
    return this.data.addressOf(target);
  }

  private tableIndex(instance: Instance): number {
    let index = this.tableIndices.get(instance);
    if (index === undefined) {
      index = this.table.push(this.functionIndex(this.routineOf(instance)));
      this.tableIndices.set(instance, index);
    }
    return index;
  }
}

/** Names leave out generic arguments, which would be most of a large module. */
const functionName = defineQuery('functionName', (tcx, def: DefId) => printDefPath(tcx, def));
