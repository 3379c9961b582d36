/**
 * The bytes of a `.wlib`. Every word has 32 bits and is little-endian.
 *
 *     magic | checksum of the rest | header length | header | hash tables | pool offsets | pool
 *
 * The header is an envelope in MessagePack. The pool is a numbered list of MessagePack values. A slot of a hash table
 * is three words: the hash of a key, and the pool entries of the key and of its value. Entry 0 marks an empty slot.
 */
import { LIBRARY_MAGIC } from '@whittle/wire/internal';

export const WORD = 4;
export const SLOT = 3 * WORD;
export const CHECKSUM_AT = LIBRARY_MAGIC.length;
export const HEADER_LENGTH_AT = CHECKSUM_AT + WORD;
export const HEADER_AT = HEADER_LENGTH_AT + WORD;

/** Plain MessagePack, with none of msgpackr's extensions for records. */
export const MESSAGE_PACK = { useRecords: false, mapsAsObjects: true, variableMapSize: true } as const;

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
