/** A growing buffer with the number encodings of WebAssembly's binary format. */

/** Making a view takes as long as copying this many bytes. */
const LONGEST_COPY_BY_LOOP = 64;

export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(1024);

  /** The bytes so far. The view is valid until the next write. */
  view(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): void {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
  }

  bytes(values: Uint8Array): void {
    this.reserve(values.length);
    this.buffer.set(values, this.length);
    this.length += values.length;
  }

  /** Appends a part of what another writer holds. */
  copy(source: ByteWriter, start: number, end: number): void {
    if (end - start > LONGEST_COPY_BY_LOOP) return this.bytes(source.buffer.subarray(start, end));
    this.reserve(end - start);
    for (let at = start; at < end; at++) this.buffer[this.length++] = source.buffer[at];
  }

  sequence(values: readonly number[]): void {
    for (let index = 0; index < values.length; index++) this.byte(values[index]);
  }

  unsigned(value: number): void {
    for (; value > 0x7f; value >>>= 7) this.byte((value & 0x7f) | 0x80);
    this.byte(value);
  }

  signed(value: number): void {
    for (; value < -0x40 || value >= 0x40; value >>= 7) this.byte((value & 0x7f) | 0x80);
    this.byte(value & 0x7f);
  }

  signed64(value: bigint): void {
    for (; value < -0x40n || value >= 0x40n; value >>= 7n) this.byte(Number(value & 0x7fn) | 0x80);
    this.byte(Number(value & 0x7fn));
  }

  fixed32(value: number): void {
    for (let shift = 0; shift < 32; shift += 8) this.byte((value >>> shift) & 0xff);
  }

  /** An opcode with one index or other unsigned immediate. */
  indexed(opcode: number, index: number): void {
    if (this.length + 2 > this.buffer.length) this.reserve(2);
    this.buffer[this.length++] = opcode;
    if (index <= 0x7f) this.buffer[this.length++] = index;
    else this.unsigned(index);
  }

  /** Bytes with their length before them. */
  sized(values: Uint8Array): void {
    this.unsigned(values.length);
    this.bytes(values);
  }

  name(text: string): void {
    if (/[\u0080-\uffff]/.test(text)) return this.sized(new TextEncoder().encode(text));
    this.unsigned(text.length);
    for (let index = 0; index < text.length; index++) this.byte(text.charCodeAt(index));
  }

  vector<T>(items: readonly T[], write: (item: T, index: number) => void): void {
    this.unsigned(items.length);
    items.forEach(write);
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(2 * this.buffer.length, this.length + extra));
    larger.set(this.view());
    this.buffer = larger;
  }
}
