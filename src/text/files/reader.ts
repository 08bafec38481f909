import { viewOf } from '../../codec/bytes';

/** Reads big-endian numbers in order, and throws a RangeError past the end. */
export class Reader {
  private readonly view: DataView;
  offset: number = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
  }

  u8(): number {
    return this.view.getUint8(this.offset++);
  }

  u16(): number {
    return this.view.getUint16((this.offset += 2) - 2);
  }

  u32(): number {
    return this.view.getUint32((this.offset += 4) - 4);
  }

  take(length: number): Uint8Array {
    if (this.offset + length > this.bytes.length) throw new RangeError('past the end');
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  /** WOFF2's UIntBase128. */
  base128(): number {
    for (let value = 0, count = 0; count < 5; count++) {
      const byte = this.u8();
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    throw new Error('a table length has too many digits');
  }

  /** WOFF2's 255UInt16. */
  short(): number {
    const code = this.u8();
    return code < 253 ? code : code === 253 ? this.u16() : this.u8() + (code === 255 ? 253 : 506);
  }
}
