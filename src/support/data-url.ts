import { decodeBase64 } from './base64';
import { utf8Bytes } from './text-coding';

const PERCENT = 0x25;

/** NaN unless the byte is a hexadecimal digit. */
const digitOf = (byte: number): number => parseInt(String.fromCharCode(byte), 16);

function unescaped(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** As the URL standard does, this passes over leading spaces and the case of the scheme. */
export function isDataUrl(url: string): boolean {
  return /^[\0- ]*data:/i.test(url);
}

/** The bytes of a `data:` URL. In text a `#` starts a fragment only after the markup, since colours often go unescaped. */
export function readDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(',');
  const body = url.slice(comma + 1);
  if (/;\s*base64\s*$/i.test(url.slice(0, comma))) return decodeBase64(unescaped(body.split('#', 1)[0]));
  const bytes = utf8Bytes(body.replace(/(?<=>|%3e)#[\w-]*$/i, ''));
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped = bytes[at] === PERCENT ? 16 * digitOf(bytes[at + 1]) + digitOf(bytes[at + 2]) : NaN;
    bytes[length++] = escaped >= 0 ? escaped : bytes[at];
    if (escaped >= 0) at += 2;
  }
  return bytes.subarray(0, length);
}
