// The file's numbered objects. Each leaves as bytes when it is added, and only its offset is kept.
import { joinBytes } from '../codec/bytes';
import { deflate } from '../codec/zlib/index';
import { LruCache } from '../support/lru';
import { digest, digestText } from '../vector/digest';
import { ByteBuffer } from './buffer';
import { ref } from './syntax';

/** The second line tells programs that the file is binary. */
const HEADER = '%PDF-1.7\n%\xe2\xe3\xcf\xd3\n';
/** How many objects are remembered, so that an equal one is not written again. */
const MAX_SHARED_OBJECTS = 1 << 14;
const MAX_KEY_LENGTH = 64;
/** Shorter streams gain less from compression than naming the filter costs. */
const MIN_COMPRESSED_BYTES = 96;
const OFFSET_DIGITS = 10;

export class PdfFile {
  /** By object number, from 1. */
  private readonly offsets: number[] = [0];
  private readonly shared = new LruCache<string, number>(MAX_SHARED_OBJECTS, () => 1);
  private readonly pieces: Uint8Array[] = [];
  private readonly buffer = new ByteBuffer().text(HEADER);
  /** The bytes before the buffer's. */
  private byteCount = 0;

  constructor(readonly level: number) {}

  /** A number for an object that is written later. */
  reserve(): number {
    return this.offsets.push(0) - 1;
  }

  private begin(id: number): ByteBuffer {
    this.offsets[id] = this.byteCount + this.buffer.length;
    return this.buffer.text(`${id} 0 obj\n`);
  }

  add(body: string, id: number = this.reserve()): number {
    this.begin(id).text(body).text('\nendobj\n');
    return id;
  }

  /** `entries` names the filter that `data` is already in, if any. */
  addEncoded(entries: string, data: Uint8Array, id: number = this.reserve()): number {
    this.begin(id).text(`<<${entries}/Length ${data.length}>>\nstream\n`);
    this.addPiece(this.buffer.bytes.slice());
    this.addPiece(data);
    this.buffer.length = 0;
    this.buffer.text('\nendstream\nendobj\n');
    return id;
  }

  private addPiece(bytes: Uint8Array): void {
    this.pieces.push(bytes);
    this.byteCount += bytes.length;
  }

  addStream(entries: string, data: Uint8Array, id?: number): number {
    if (this.level === 0 || data.length < MIN_COMPRESSED_BYTES) return this.addEncoded(entries, data.slice(), id);
    return this.addEncoded(`${entries}/Filter/FlateDecode`, deflate(data, this.level), id);
  }

  /** Adds an object, unless an equal one was added not long ago. */
  share(body: string): number {
    const key = body.length > MAX_KEY_LENGTH ? digestText(body) : body;
    return this.shared.get(key) ?? this.shared.add(key, this.add(body));
  }

  shareStream(entries: string, data: Uint8Array): number {
    const key = digestText(entries) + digest(data);
    return this.shared.get(key) ?? this.shared.add(key, this.addStream(entries, data));
  }

  /** The bytes since the last call. */
  take(): Uint8Array<ArrayBuffer> {
    this.addPiece(this.buffer.bytes);
    this.buffer.length = 0;
    return joinBytes(this.pieces.splice(0));
  }

  finish(catalog: number, info: number): void {
    const { buffer, offsets } = this;
    const start = this.byteCount + buffer.length;
    if (start >= 10 ** OFFSET_DIGITS)
      throw new RangeError(`a PDF may have at most 10 GB, and this one has ${start} bytes`);
    buffer.text(`xref\n0 ${offsets.length}\n0000000000 65535 f \n`);
    for (let id = 1; id < offsets.length; id++)
      buffer.text(`${String(offsets[id]).padStart(OFFSET_DIGITS, '0')} 00000 n \n`);
    buffer.text(
      `trailer\n<</Size ${offsets.length}/Root ${ref(catalog)}/Info ${ref(info)}>>\nstartxref\n${start}\n%%EOF\n`,
    );
  }
}
