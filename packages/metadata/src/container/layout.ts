/**
 * The bytes of a `.wlib`. Every word has 32 bits and is little-endian.
 *
 *     magic | checksum of the rest | header length | header | index | pool offsets | pool
 *
 * The header is an envelope in MessagePack. The pool is a numbered list of MessagePack values. The index is a hash
 * table of keys with linear probing. A slot is one word: 0 if empty, or the pool entry of a record above a few bits
 * of the key's hash. A record is an array: the entry of its key, then for each fact its table and its entry.
 */
import { LIBRARY_MAGIC } from '@whittle/wire/internal';

export const WORD = 4;
export const HASH_BITS = 5;
export const CHECKSUM_AT = LIBRARY_MAGIC.length;
export const HEADER_LENGTH_AT = CHECKSUM_AT + WORD;
export const HEADER_AT = HEADER_LENGTH_AT + WORD;

/** Plain MessagePack, with none of msgpackr's extensions for records. */
export const MESSAGE_PACK = { useRecords: false, mapsAsObjects: true, variableMapSize: true } as const;

/** The bits of a hash that its slot keeps, so that most probes need not decode a key. */
export function hashMark(hash: number): number {
  return hash >>> (32 - HASH_BITS);
}

/** The CRC-32 of everything after the checksum's own place. */
export function checksumOf(library: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
    return byte;
  });
  let crc = -1;
  for (let at = HEADER_LENGTH_AT; at < library.length; at++) crc = table[(crc ^ library[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
