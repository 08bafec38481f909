// Image files to upload, made without inkstrip.
import { crc32, deflateSync } from 'node:zlib';
import * as skia from '@napi-rs/canvas';

/** Four quarters of known colours, written by Skia. */
export function imageFile(dice, format, width, height) {
  const colors = dice.several(4, 4, dice.color);
  const canvas = skia.createCanvas(width, height);
  const ctx = canvas.getContext('2d');
  colors.forEach((color, quarter) => {
    ctx.fillStyle = color;
    ctx.fillRect(quarter & 1 ? width >> 1 : 0, quarter & 2 ? height >> 1 : 0, width, height);
  });
  const file = canvas.encodeSync(format, { avif: { quality: 90, speed: 10 }, gif: undefined }[format] ?? 90);
  return { file, width, height, colors };
}

function pngChunk(type, body) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(body.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** A valid file of a few kB, with one bit for each pixel. */
export function blackPng(side) {
  const header = Buffer.from([0, 0, side >> 8, side & 255, 0, 0, side >> 8, side & 255, 1, 0, 0, 0, 0]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', header),
    pngChunk('IDAT', deflateSync(Buffer.alloc(side * (1 + side / 8)))),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}
