/** Writes the sections of a module whose functions and data are settled. */
import { STACK_LIMIT_EXPORT, STACK_POINTER_EXPORT, WASI_MODULE } from '../host/interface.js';
import type { Signature } from '../lir/code.js';
import { STACK_LIMIT_GLOBAL, STACK_POINTER_GLOBAL } from '../lir/operators.js';
import { ByteWriter } from './byte-writer.js';
import type { Segment } from './data.js';
import { OPCODES, VALUE_TYPE_CODES } from './opcodes.js';

export interface ModuleContents {
  readonly types: readonly Signature[];
  /** The imports come first. */
  readonly functions: readonly { readonly name: string; readonly type: number }[];
  readonly importCount: number;
  readonly entry: number;
  /** The size and the body of each function that is not imported. */
  readonly code: Uint8Array;
  /** The functions in the table. Index 0 is left empty for the null pointer. */
  readonly table: readonly number[];
  /** The type of the exception tag, or null where panics abort. */
  readonly tagType: number | null;
  readonly segments: readonly Segment[];
  readonly dataEnd: number;
}

/** The stack lies between the data and the heap. Pages that are never touched cost nothing. */
const STACK_SIZE = 16 * 1024 * 1024;
const PAGE_SIZE = 65536;

const SECTIONS = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  element: 9,
  code: 10,
  data: 11,
  tag: 13,
};
const EXTERNAL = { function: 0, memory: 2, global: 3 };
const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const FUNCTION_NAMES = 1;

export function writeModule(contents: ModuleContents): Uint8Array {
  const { types, functions, importCount, code, table, tagType, segments, dataEnd } = contents;
  const module = new ByteWriter();
  const out = new ByteWriter();
  const section = (id: number, write: () => void) => {
    out.length = 0;
    write();
    module.byte(id);
    module.sized(out.view());
  };
  const constant = (value: number) => {
    out.byte(OPCODES.i32Const);
    out.signed(value | 0);
    out.byte(OPCODES.end);
  };
  const pages = Math.ceil((dataEnd + STACK_SIZE) / PAGE_SIZE);
  module.sequence(HEADER);
  section(SECTIONS.type, () => out.vector(types, (type) => writeSignature(out, type)));
  section(SECTIONS.import, () =>
    out.vector(functions.slice(0, importCount), ({ name, type }) => {
      out.name(WASI_MODULE);
      out.name(name);
      out.indexed(EXTERNAL.function, type);
    }),
  );
  section(SECTIONS.function, () => out.vector(functions.slice(importCount), ({ type }) => out.unsigned(type)));
  section(SECTIONS.table, () => {
    out.sequence([1, FUNCTION_REFERENCE, 1]);
    for (let bound = 0; bound < 2; bound++) out.unsigned(table.length + 1);
  });
  section(SECTIONS.memory, () => out.vector([pages], (least) => out.indexed(0, least)));
  if (tagType !== null) section(SECTIONS.tag, () => out.vector([tagType], (type) => out.indexed(0, type)));
  section(SECTIONS.global, () =>
    out.vector([STACK_POINTER_GLOBAL, STACK_LIMIT_GLOBAL], (global) => {
      out.sequence([VALUE_TYPE_CODES.i32, global === STACK_POINTER_GLOBAL ? 1 : 0]);
      constant(global === STACK_POINTER_GLOBAL ? pages * PAGE_SIZE : dataEnd);
    }),
  );
  section(SECTIONS.export, () => writeExports(out, contents.entry));
  section(SECTIONS.element, () => {
    out.sequence([1, 0]);
    constant(1);
    out.vector(table, (index) => out.unsigned(index));
  });
  section(SECTIONS.code, () => {
    out.unsigned(functions.length - importCount);
    out.bytes(code);
  });
  section(SECTIONS.data, () =>
    out.vector(segments, ({ address, bytes }) => {
      out.byte(0);
      constant(address);
      out.sized(bytes);
    }),
  );
  section(SECTIONS.custom, () => writeNames(out, functions));
  return module.view().slice();
}

function writeSignature(out: ByteWriter, { parameters, results }: Signature): void {
  out.byte(FUNCTION_TYPE);
  for (const types of [parameters, results]) out.vector(types, (type) => out.byte(VALUE_TYPE_CODES[type]));
}

function writeExports(out: ByteWriter, entry: number): void {
  const exports = [
    ['_start', EXTERNAL.function, entry],
    ['memory', EXTERNAL.memory, 0],
    [STACK_POINTER_EXPORT, EXTERNAL.global, STACK_POINTER_GLOBAL],
    [STACK_LIMIT_EXPORT, EXTERNAL.global, STACK_LIMIT_GLOBAL],
  ] as const;
  out.vector(exports, ([name, kind, index]) => {
    out.name(name);
    out.indexed(kind, index);
  });
}

function writeNames(out: ByteWriter, functions: ModuleContents['functions']): void {
  const names = new ByteWriter();
  names.vector(functions, ({ name }, index) => {
    names.unsigned(index);
    names.name(name);
  });
  out.name('name');
  out.byte(FUNCTION_NAMES);
  out.sized(names.view());
}
