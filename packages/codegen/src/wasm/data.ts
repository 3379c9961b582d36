/** Lays out statics, constants and vtables in linear memory, each when code first refers to it. */
import { writeBits } from '@whittle/consteval/internal';
import { FatalError } from '@whittle/diagnostics/internal';
import { alignUp, POINTER_SIZE, resolveFunctionPointer, vtableEntries, type Instance } from '@whittle/trans/internal';
import type { Allocation, Provenance, TyCtxt, VtableKey } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** Nothing lives at the lowest addresses, so that no pointer is null. */
const DATA_START = 1024;
/** Memory starts as zeros, so a longer run of them is left out of the module. */
const LONGEST_STORED_GAP = 24;

export class DataLayout {
  end = DATA_START;
  private readonly addresses = new Map<Provenance | DefId, number>();
  private readonly placed: Segment[] = [];
  private readonly unfilled: (() => void)[] = [];

  constructor(
    private readonly tcx: TyCtxt,
    private readonly tableIndexOf: (instance: Instance) => number,
  ) {}

  /** For a function, its index in the table. */
  addressOf(target: Provenance): number {
    if (target.kind === 'function') return this.tableIndexOf(required(resolveFunctionPointer(this.tcx, target.ty)));
    if (target.kind === 'memory' && target.bytes.length === 0) return target.align;
    const key = target.kind === 'static' ? target.def : target;
    let address = this.addresses.get(key);
    if (address !== undefined) return address;
    if (target.kind === 'vtable') address = this.placeVtable(target);
    else address = this.place(target.kind === 'static' ? required(this.tcx.staticValue(target.def)) : target);
    this.addresses.set(key, address);
    return address;
  }

  /** Writes the pointers in what is placed so far, which may bring in more data and more functions. */
  fillPointers(): void {
    for (let fill = this.unfilled.pop(); fill; fill = this.unfilled.pop()) fill();
  }

  segments(): Segment[] {
    const image = new Uint8Array(this.end);
    for (const { address, bytes } of this.placed) image.set(bytes, address);
    const segments: Segment[] = [];
    for (let start = DATA_START; start < image.length; start++) {
      if (image[start] === 0) continue;
      let last = start;
      for (let at = start; at < image.length && at - last <= LONGEST_STORED_GAP; at++) if (image[at] !== 0) last = at;
      segments.push({ address: start, bytes: image.subarray(start, last + 1) });
      start = last;
    }
    return segments;
  }

  private place({ bytes, align, pointers }: Allocation): number {
    if (!pointers?.size) return this.reserve(bytes, align);
    const copy = bytes.slice();
    this.unfilled.push(() => {
      const view = new DataView(copy.buffer);
      for (const [at, target] of pointers) view.setUint32(at, view.getUint32(at, true) + this.addressOf(target), true);
    });
    return this.reserve(copy, align);
  }

  private placeVtable(key: VtableKey): number {
    const entries = vtableEntries(this.tcx, key);
    const bytes = new Uint8Array(entries.length * POINTER_SIZE);
    this.unfilled.push(() => {
      entries.forEach((entry, slot) => {
        const word =
          typeof entry === 'number'
            ? entry
            : entry.kind === 'vtable'
              ? this.addressOf(entry)
              : this.tableIndexOf(entry);
        writeBits(bytes, slot * POINTER_SIZE, POINTER_SIZE, BigInt(word));
      });
    });
    return this.reserve(bytes, POINTER_SIZE);
  }

  private reserve(bytes: Uint8Array, align: number): number {
    const address = alignUp(this.end, align);
    this.end = address + bytes.length;
    this.placed.push({ address, bytes });
    return address;
  }
}

/** The collector has reported whatever has no value. */
function required<T>(value: T | null): T {
  if (value === null) throw new FatalError();
  return value;
}
