// Adds the text and other notes that the Node canvases take to a finished PNG or JPEG file.
import { hasText, joinBytes, textBytes, viewOf } from '../../codec/bytes';
import { chunksOf } from '../../codec/png/chunks';
import { chunkParts } from '../../codec/png/writer';
import { utf8Bytes } from '../../support/text-coding';
import type { Notes } from '../encode';

const PNG_KEYWORDS = {
  title: 'Title',
  author: 'Author',
  description: 'Description',
  copyright: 'Copyright',
  software: 'Software',
  comment: 'Comment',
};

function textOf(value: unknown): string {
  return typeof value === 'string' ? value.replaceAll('\0', '') : '';
}

/** Latin-1 goes in the chunk that every program reads, and other text in the one for UTF-8. */
function textChunk(keyword: string, text: string): Uint8Array[] {
  if (text === '') return [];
  if (/^[\n -~\xa0-\xff]*$/.test(text)) return chunkParts('tEXt', textBytes(`${keyword}\0${text}`));
  return chunkParts('iTXt', textBytes(`${keyword}\0\0\0\0\0`), utf8Bytes(text));
}

function notedPng(file: Uint8Array, notes: Notes): Uint8Array {
  const parts = Object.entries(PNG_KEYWORDS).flatMap(([name, keyword]) =>
    textChunk(keyword, textOf(notes[name as keyof Notes])),
  );
  for (const { type, body, at } of chunksOf(file)) {
    const index = notes.backgroundIndex;
    const isListed = typeof index === 'number' && index >= 0 && index < body.length / 3;
    if (type === 'PLTE' && isListed) parts.push(...chunkParts('bKGD', Uint8Array.of(index)));
    if (type === 'IDAT') return joinBytes([file.subarray(0, at), ...parts, file.subarray(at)]);
  }
  return file;
}

const [APP1, COMMENT] = [0xe1, 0xfe];
const MAX_SEGMENT_BYTES = 0xffff - 2;
const MAX_DENSITY = 0xffff;
/** Places in a file that starts with a JFIF segment. */
const [JFIF_LENGTH_AT, JFIF_NAME_AT, JFIF_UNIT_AT, JFIF_DENSITY_AT] = [4, 6, 13, 14];
const DOTS_PER_INCH = 1;

function segment(marker: number, name: string, text: string): Uint8Array[] {
  const body = utf8Bytes(text);
  if (body.length > MAX_SEGMENT_BYTES)
    throw new RangeError(`a JPEG's ${name} must fit ${MAX_SEGMENT_BYTES} bytes, got ${body.length}`);
  return text === '' ? [] : [Uint8Array.of(0xff, marker, (body.length + 2) >> 8, body.length + 2), body];
}

function xmpOf(notes: Notes): string {
  const element = (tag: string, value: unknown, list?: 'Alt' | 'Seq'): string => {
    // XML has no way to write most control characters.
    const text = textOf(value)
      .replace(/[^\t\n\r -\ufffd]/g, '')
      .replace(/[&<>\r]/g, (special) => `&#${special.charCodeAt(0)};`);
    const item = `<rdf:li${list === 'Alt' ? ' xml:lang="x-default"' : ''}>${text}</rdf:li>`;
    return text && `<${tag}>${list ? `<rdf:${list}>${item}</rdf:${list}>` : text}</${tag}>`;
  };
  const properties =
    element('dc:title', notes.title, 'Alt') +
    element('dc:creator', notes.author, 'Seq') +
    element('dc:description', notes.description, 'Alt') +
    element('dc:rights', notes.copyright, 'Alt') +
    element('xmp:CreatorTool', notes.software);
  if (properties === '') return '';
  return (
    'http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x="adobe:ns:meta/">' +
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about="" ' +
    `xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/">${properties}` +
    '</rdf:Description></rdf:RDF></x:xmpmeta>'
  );
}

function notedJpeg(file: Uint8Array, notes: Notes): Uint8Array {
  const { resolution } = notes;
  if (typeof resolution === 'number' && resolution >= 1 && resolution < Infinity) {
    file[JFIF_UNIT_AT] = DOTS_PER_INCH;
    for (const at of [JFIF_DENSITY_AT, JFIF_DENSITY_AT + 2])
      viewOf(file).setUint16(at, Math.min(resolution, MAX_DENSITY));
  }
  const parts = [...segment(APP1, 'text', xmpOf(notes)), ...segment(COMMENT, 'comment', textOf(notes.comment))];
  const end = JFIF_LENGTH_AT + viewOf(file).getUint16(JFIF_LENGTH_AT);
  return joinBytes([file.subarray(0, end), ...parts, file.subarray(end)]);
}

/** `file` is one of our own, and may be changed. */
export function withNotes(file: Uint8Array, notes: Notes): Uint8Array {
  return hasText(file, JFIF_NAME_AT, 'JFIF') ? notedJpeg(file, notes) : notedPng(file, notes);
}
