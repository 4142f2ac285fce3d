// A pack is a file that one process appends segments to. Each segment describes itself:
//   three uint32: the length of the index, the number of values, and the CRC-32 of the index
//   the index: a length and a CRC-32 for each value, as uint32, then the keys, with a NUL between them
//   the values
import fs from 'node:fs';
import { crc32 } from 'node:zlib';

const HEADER_BYTES = 12;
const BYTES_PER_VALUE = 8;

export interface Slot {
  pack: PackFile;
  offset: number;
  length: number;
  checksum: number;
}

/** The key goes into the checksum, so that no value can pass for another's. */
const checksumOf = (key: string, value: Buffer): number => crc32(value, crc32(key));

export function encodeSegment(values: ReadonlyMap<string, Buffer>): Buffer {
  const numbers = Buffer.allocUnsafe(values.size * BYTES_PER_VALUE);
  let at = 0;
  for (const [key, value] of values)
    at = numbers.writeUInt32LE(checksumOf(key, value), numbers.writeUInt32LE(value.length, at));
  const index = Buffer.concat([numbers, Buffer.from([...values.keys()].join('\0'))]);
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  [index.length, values.size, crc32(index)].forEach((number, place) =>
    header.writeUInt32LE(number, place * 4),
  );
  return Buffer.concat([header, index, ...values.values()]);
}

export class PackFile {
  /** The bytes of the whole segments that have been seen. */
  size = 0;
  private readonly descriptor: number;

  constructor(readonly path: string) {
    this.descriptor = fs.openSync(path, 'r');
  }

  /** Adds the values of the segments that are new. A segment that is damaged or not yet whole ends the scan. */
  scan(slots: Map<string, Slot>): void {
    const end = fs.fstatSync(this.descriptor).size;
    while (this.size + HEADER_BYTES <= end) {
      const header = this.bytes(this.size, HEADER_BYTES);
      const [indexLength, count] = [header.readUInt32LE(0), header.readUInt32LE(4)];
      const start = this.size + HEADER_BYTES + indexLength;
      if (start > end || count === 0 || count * BYTES_PER_VALUE > indexLength) return;
      const index = this.bytes(this.size + HEADER_BYTES, indexLength);
      const keys = index.toString('utf8', count * BYTES_PER_VALUE).split('\0');
      if (crc32(index) !== header.readUInt32LE(8) || keys.length !== count) return;

      let offset = start;
      for (let place = 0; place < count; place++) {
        const length = index.readUInt32LE(place * BYTES_PER_VALUE);
        if (offset + length > end) return;
        slots.set(keys[place]!, {
          pack: this,
          offset,
          length,
          checksum: index.readUInt32LE(place * BYTES_PER_VALUE + 4),
        });
        offset += length;
      }
      this.size = offset;
    }
  }

  /** Undefined if the value has been damaged. */
  read(key: string, { offset, length, checksum }: Slot): Buffer | undefined {
    const value = this.bytes(offset, length);
    return checksumOf(key, value) === checksum ? value : undefined;
  }

  close(): void {
    fs.closeSync(this.descriptor);
  }

  private bytes(offset: number, length: number): Buffer {
    const buffer = Buffer.allocUnsafe(length);
    return buffer.fill(0, fs.readSync(this.descriptor, buffer, 0, length, offset));
  }
}
