import { ByteBuffer } from '../buffer';
import type { PdfFile } from '../file';
import { hex, utf16Hex } from '../syntax';

const MAX_BLOCK_ENTRIES = 100;

/** The map from codes to the text that they show. Code zero is never used. */
export function addToUnicode(file: PdfFile, texts: readonly string[], byteCount: 1 | 2): number {
  const code = (value: number): string => `<${hex(value, 2 * byteCount)}>`;
  const lines = [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    `1 begincodespacerange ${code(0)} ${code(256 ** byteCount - 1)} endcodespacerange`,
  ];
  for (let first = 1; first < texts.length; first += MAX_BLOCK_ENTRIES) {
    const block = texts.slice(first, first + MAX_BLOCK_ENTRIES);
    const entries = block.map((text, at) => `${code(first + at)} <${utf16Hex(text)}>`);
    lines.push(`${block.length} beginbfchar`, ...entries, 'endbfchar');
  }
  lines.push('endcmap CMapName currentdict /CMap defineresource pop end end');
  return file.addStream('', new ByteBuffer().text(lines.join('\n')).bytes);
}
