// Reads the colour strings that programs build by the thousand, `#rrggbb` and `rgba(r, g, b, a)`, without making garbage.

const [SPACE, HASH, OPEN, CLOSE, COMMA, DOT, ZERO, LETTER_A] = Array.from(' #(),.0a', (text) => text.charCodeAt(0));
const LOWER_CASE_BIT = 0x20;
/** Numbers of up to this many digits, and their powers of ten, are exact, so one division rounds as parsing does. */
const MAX_DIGITS = 15;

/** What the last successful `readPlainColor` found: red, green and blue from 0 to 255, and alpha from 0 to 1. */
export const plainChannels = new Float64Array(4);

function readHex(css: string): boolean {
  const { length } = css;
  if (length !== 4 && length !== 5 && length !== 7 && length !== 9) return false;
  const step = length > 5 ? 2 : 1;
  plainChannels[3] = 255;
  for (let at = 1, channel = 0; at < length; channel++) {
    let value = 0;
    for (const end = at + step; at < end; at++) {
      const code = css.charCodeAt(at);
      const letter = (code | LOWER_CASE_BIT) - LETTER_A;
      if (code >= ZERO && code < ZERO + 10) value = 16 * value + code - ZERO;
      else if (letter >= 0 && letter < 6) value = 16 * value + letter + 10;
      else return false;
    }
    plainChannels[channel] = step === 1 ? 17 * value : value;
  }
  plainChannels[3] /= 255;
  return true;
}

function readRgb(css: string): boolean {
  const { length } = css;
  let at = css.charCodeAt(3) === LETTER_A ? 4 : 3;
  if (css.charCodeAt(at++) !== OPEN) return false;
  plainChannels[3] = 1;
  for (let channel = 0; channel < 4; channel++) {
    let value = 0;
    let scale = 0;
    let digits = 0;
    let code = 0;
    const start = at;
    while (at < length) {
      code = css.charCodeAt(at++);
      if (code >= ZERO && code < ZERO + 10) {
        value = 10 * value + code - ZERO;
        scale *= 10;
        digits++;
      } else if (code === DOT && scale === 0) scale = 1;
      else if (code !== SPACE || digits > 0 || scale > 0) break;
    }
    if (digits === 0 || scale === 1) return false;
    if (digits > MAX_DIGITS) value = Number(css.slice(start, at - 1));
    else if (scale > 0) value /= scale;
    plainChannels[channel] = channel === 3 ? Math.min(value, 1) : Math.round(Math.min(value, 255));
    if (code !== COMMA) return code === CLOSE && channel >= 2 && at === length;
  }
  return false;
}

/** False for anything else, which may still be a colour. */
export function readPlainColor(css: string): boolean {
  if (css.length < 4) return false;
  return css.charCodeAt(0) === HASH ? readHex(css) : css.length > 9 && css.startsWith('rgb') && readRgb(css);
}
