import { Picture } from '../../retained/picture';
import { encodeSvg } from '../../svg-export/index';
import { parseSvg } from '../../svg/index';
import { utf8Bytes } from '../../support/text-coding';
import { sharedFonts } from '../fonts';

/** The document is drawn and written anew, so it keeps its look and not its structure. */
export function withOutlines(source: string | Uint8Array): Uint8Array {
  const svg = parseSvg(source, { fonts: sharedFonts() });
  const picture = Picture.record(Math.ceil(svg.width), Math.ceil(svg.height), (canvas) => svg.draw(canvas));
  return utf8Bytes(encodeSvg(picture, { text: 'outlines' }));
}
