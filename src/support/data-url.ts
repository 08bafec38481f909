import { decodeBase64 } from './base64';
import { utf8Bytes } from './text-coding';

function unescaped(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** As the URL standard does, this passes over leading spaces and the case of the scheme. */
export function isDataUrl(url: string): boolean {
  return /^[\0- ]*data:/i.test(url);
}

/** The bytes of a `data:` URL. */
export function readDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(',');
  const body = url.slice(comma + 1);
  if (/;\s*base64$/i.test(url.slice(0, comma))) return decodeBase64(unescaped(body));
  const utf8 = Array.from(utf8Bytes(body), (byte) => String.fromCharCode(byte)).join('');
  return Uint8Array.from(unescaped(utf8), (letter) => letter.charCodeAt(0));
}
