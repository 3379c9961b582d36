/** Memory at compile time: bytes that know whether they are initialized, and pointers that know where they point. */
import { LIMITS } from '@whittle/diagnostics/internal';
import { POINTER_SIZE, type Layout } from '@whittle/trans/internal';
import type { Allocation, Provenance, TyCtxt } from '@whittle/ty/internal';
import { fail, stop } from './failure.js';

/** Unsigned bits. With a provenance they are an offset into it. */
export interface Scalar {
  readonly bits: bigint;
  readonly provenance: Provenance | null;
}

export interface Address {
  readonly provenance: Provenance | null;
  readonly offset: number;
}

/** A typed place in memory. Every value that the interpreter handles lives in one. */
export interface Located extends Address {
  readonly layout: Layout;
  /** For an unsized type. */
  readonly metadata: Scalar | null;
}

export function integer(bits: bigint): Scalar {
  return { bits, provenance: null };
}

export function pointerTo({ provenance, offset }: Address): Scalar {
  return { bits: BigInt(offset >>> 0), provenance };
}

export function addressIn({ bits, provenance }: Scalar): Address {
  return { provenance, offset: Number(bits) };
}

export function bitsOf({ bits, provenance }: Scalar): bigint {
  return provenance === null ? bits : fail('unable to turn pointer into integer');
}

/** A finished allocation that holds these bytes. */
export function frozenBytes(bytes: Uint8Array, align: number, pointers: Allocation['pointers'] = null): Allocation {
  return { kind: 'memory', bytes, align, initialized: null, pointers, state: 'frozen' };
}

export function readBits(bytes: Uint8Array, offset: number, size: number): bigint {
  if (size > 4) return readBits(bytes, offset, 4) | (readBits(bytes, offset + 4, size - 4) << 32n);
  let value = 0;
  for (let index = size - 1; index >= 0; index--) value = value * 256 + bytes[offset + index];
  return BigInt(value);
}

export function writeBits(bytes: Uint8Array, offset: number, size: number, bits: bigint): void {
  if (size > 4) {
    writeBits(bytes, offset + 4, size - 4, bits >> 32n);
    return writeBits(bytes, offset, 4, bits);
  }
  const value = Number(BigInt.asUintN(32, bits));
  for (let index = 0; index < size; index++) bytes[offset + index] = value >>> (8 * index);
}

export class Memory {
  private liveBytes = 0;

  constructor(
    private readonly tcx: TyCtxt,
    /** A static may read what can change; a constant must be the same whenever it is evaluated. */
    private readonly mayReadMutable: boolean,
  ) {}

  allocate(layout: Layout): Located & { readonly provenance: Allocation } {
    const { size, align } = layout;
    if ((this.liveBytes += size) > LIMITS.constEvalMemory.value) stop('constEvalMemory');
    const bytes = new Uint8Array(size);
    const initialized = new Uint8Array(size);
    const provenance: Allocation = { kind: 'memory', bytes, align, initialized, pointers: null, state: 'mutable' };
    return { provenance, offset: 0, layout, metadata: null };
  }

  release(allocation: Allocation): void {
    this.liveBytes -= allocation.bytes.length;
    allocation.state = 'dead';
  }

  read(address: Address, size: number, offset = 0): Scalar {
    const start = address.offset + offset;
    const { bytes, initialized, pointers } = this.access(address.provenance, start, size, false);
    for (let at = start; initialized && at < start + size; at++) {
      if (initialized[at] === 0) fail('reading uninitialized memory, but this operation requires initialized memory');
    }
    const bits = readBits(bytes, start, size);
    if (pointers === null) return { bits, provenance: null };
    const provenance = size === POINTER_SIZE ? (pointers.get(start) ?? null) : null;
    if (provenance === null && pointersIn(pointers, start, size).length > 0)
      fail('unable to turn pointer into integer');
    return { bits, provenance };
  }

  write(address: Address, size: number, { bits, provenance }: Scalar, offset = 0): void {
    const start = address.offset + offset;
    const allocation = this.overwrite(address.provenance, start, size);
    writeBits(allocation.bytes, start, size, bits);
    for (let at = start; allocation.initialized && at < start + size; at++) allocation.initialized[at] = 1;
    if (provenance) (allocation.pointers ??= new Map()).set(start, provenance);
  }

  fill(address: Address, size: number, byte: number): void {
    if (size === 0) return;
    const allocation = this.overwrite(address.provenance, address.offset, size);
    allocation.bytes.fill(byte, address.offset, address.offset + size);
    allocation.initialized?.fill(1, address.offset, address.offset + size);
  }

  /** The ranges may overlap. */
  copy(target: Address, source: Address, size: number): void {
    if (size === 0) return;
    const from = this.access(source.provenance, source.offset, size, false);
    const pointers = from.pointers ? pointersIn(from.pointers, source.offset, size) : [];
    const to = this.overwrite(target.provenance, target.offset, size);
    copyRange(to.bytes, target.offset, from.bytes, source.offset, size);
    if (from.initialized && to.initialized)
      copyRange(to.initialized, target.offset, from.initialized, source.offset, size);
    else to.initialized?.fill(1, target.offset, target.offset + size);
    for (const [at, provenance] of pointers) {
      if (at < source.offset || at + POINTER_SIZE > source.offset + size) fail('unable to copy parts of a pointer');
      (to.pointers ??= new Map()).set(at - source.offset + target.offset, provenance);
    }
  }

  /** The allocation, after checking that it has the range and allows the access. */
  access(provenance: Provenance | null, start: number, size: number, isWrite: boolean): Allocation {
    const allocation = provenance?.kind === 'memory' ? provenance : this.global(provenance, start, isWrite);
    if (allocation.state === 'dead')
      fail('memory access failed: the allocation has been freed, so this pointer is dangling');
    if (start + size > allocation.bytes.length) {
      fail(
        `memory access failed: ${size} bytes at offset ${start} are outside an allocation of ${allocation.bytes.length}`,
      );
    }
    if (isWrite && allocation.state === 'frozen') fail('writing to an allocation which is read-only');
    return allocation;
  }

  private global(provenance: Provenance | null, address: number, isWrite: boolean): Allocation {
    if (provenance === null) {
      return fail(
        `memory access failed: got ${address === 0 ? 'a null pointer' : 'a dangling pointer, which has no provenance'}`,
      );
    }
    if (provenance.kind !== 'static') return fail(`accessing a pointer to a ${provenance.kind}`);
    if (isWrite) fail("modifying a static's initial value from another static's initializer");
    const value = this.tcx.staticValue(provenance.def);
    if (value === null)
      return this.tcx.diagnostics.errorCount > 0 ? stop('reported') : fail('cannot access extern static');
    if (value.state === 'mutable' && !this.mayReadMutable) fail('constant accesses mutable global memory');
    return value;
  }

  private overwrite(provenance: Provenance | null, start: number, size: number): Allocation {
    const allocation = this.access(provenance, start, size, true);
    const { pointers, initialized } = allocation;
    if (pointers === null) return allocation;
    for (const [at] of pointersIn(pointers, start, size)) {
      pointers.delete(at);
      // What is left of a pointer has no value.
      initialized?.fill(0, at, start).fill(0, start + size, at + POINTER_SIZE);
    }
    return allocation;
  }
}

/** The pointers that overlap a range. It walks the range or the table, whichever is shorter. */
export function pointersIn(
  pointers: ReadonlyMap<number, Provenance>,
  start: number,
  size: number,
): [number, Provenance][] {
  const first = start - POINTER_SIZE + 1;
  if (pointers.size < size) return [...pointers].filter(([at]) => at >= first && at < start + size);
  const found: [number, Provenance][] = [];
  for (let at = first; at < start + size; at++) {
    const provenance = pointers.get(at);
    if (provenance) found.push([at, provenance]);
  }
  return found;
}

function copyRange(target: Uint8Array, to: number, source: Uint8Array, from: number, size: number): void {
  if (target === source) target.copyWithin(to, from, from + size);
  else if (size > 32) target.set(source.subarray(from, from + size), to);
  else for (let index = 0; index < size; index++) target[to + index] = source[from + index];
}
