/** A digit's value is in the low bits of its code. Letters have bit 6 set, and are worth nine more. */
const valueOf = (code: number): number => (code & 15) + 9 * (code >> 6);

/** For the build's own text, so digits are not checked. */
export function decodeHex(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length / 2);
  for (let i = 0; i < bytes.length; i++)
    bytes[i] = (valueOf(text.charCodeAt(2 * i)) << 4) | valueOf(text.charCodeAt(2 * i + 1));
  return bytes;
}
