/**
 * An equal string that holds only its own characters. To the runtime a slice is a view of its whole source, so a cache
 * that kept a colour or a label from each upload would keep every upload.
 */
export function ownCopy(text: string): string {
  return ` ${text}`.slice(1);
}
