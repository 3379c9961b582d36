/** The memory behind string literals and caller locations, shared by the interpreter and codegen. */
import type { FileId, Span } from '@whittle/diagnostics/internal';
import type { ConstValue } from '@whittle/mir/internal';
import { fieldsOf, layoutOf, POINTER_SIZE } from '@whittle/trans/internal';
import { argsFor, defineQuery, defineState, type Allocation, type Provenance, type TyCtxt } from '@whittle/ty/internal';
import { frozenBytes, writeBits } from './machine/memory.js';

export type PointerLiteral = Extract<ConstValue, { kind: 'str' | 'bytes' | 'staticAddress' }>;

/** What a literal points to, and its length where the pointer is wide. */
export function literalPointer(tcx: TyCtxt, literal: PointerLiteral): { target: Provenance; length: number } {
  if (literal.kind === 'staticAddress') return { target: { kind: 'static', def: literal.def }, length: 0 };
  const target = literal.kind === 'str' ? stringAllocation(tcx, literal.text) : bytesAllocation(tcx, literal.bytes);
  return { target, length: target.bytes.length };
}

export const stringAllocation = defineQuery('stringAllocation', (tcx, text: string) =>
  bytesAllocation(tcx, new TextEncoder().encode(text)),
);

/** The `Location` of the outermost macro call that `span` is in. */
export function callerLocation(tcx: TyCtxt, span: Span): Allocation {
  const { sourceMap } = tcx.diagnostics;
  const site = sourceMap.hygiene.sourceCallSite(span);
  const { locations, layout } = locationCache(tcx);
  let inFile = locations.get(site.file);
  if (!inFile) locations.set(site.file, (inFile = new Map()));
  const known = inFile.get(site.lo);
  if (known) return known;
  const { file, line, column } = sourceMap.locate(site);
  const name = stringAllocation(tcx, file);
  const [fileField, lineField, columnField] = fieldsOf(layout);
  const bytes = new Uint8Array(layout.size);
  writeBits(bytes, fileField.offset + POINTER_SIZE, POINTER_SIZE, BigInt(name.bytes.length));
  writeBits(bytes, lineField.offset, 4, BigInt(line));
  writeBits(bytes, columnField.offset, 4, BigInt(column));
  const location = frozenBytes(bytes, layout.align, new Map<number, Provenance>().set(fileField.offset, name));
  inFile.set(site.lo, location);
  return location;
}

/** Equal literals share their memory, whether or not their MIR shares them. */
function bytesAllocation(tcx: TyCtxt, bytes: Uint8Array): Allocation {
  const known = literalCache(tcx);
  const key = bytes.join();
  let allocation = known.get(key);
  if (!allocation) known.set(key, (allocation = frozenBytes(bytes, 1)));
  return allocation;
}

const literalCache = defineState(() => new Map<string, Allocation>());

const locationCache = defineState((tcx) => {
  const def = tcx.requireLangItem('panic_location');
  const ty = tcx.mkAdt(
    def,
    argsFor(tcx, def, () => tcx.regions.erased),
  );
  return { locations: new Map<FileId, Map<number, Allocation>>(), layout: layoutOf(tcx, ty) };
});
