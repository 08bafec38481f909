// A cluster is drawn as one glyph, but some are spelt as several, of which all but one are blank. That is what makes
// them copy rightly in programs that take no notice of ActualText.
import { RIGHT_TO_LEFT } from '../../vector/text';

/** MuPDF keeps no more than this of a glyph's text. */
const MAX_UNITS = 8;
/** A mark, or what lies between marks. A joiner starts a piece, since pdf.js drops one that ends with it. */
const PIECE = /\p{Mn}|\u200d?[^\p{Mn}\u200d]{1,3}|\u200d/gu;

export interface Piece {
  readonly text: string;
  readonly width: number;
  /** Whether it is the one with ink, which stands where the cluster does. */
  readonly hasInk: boolean;
}

function split(text: string): string[] {
  // Readers turn a right-to-left word round letter by letter.
  if (RIGHT_TO_LEFT.test(text)) return [...text].reverse();
  // pdf.js takes a glyph with any mark in its text to have no width.
  return text.length > MAX_UNITS || /\p{Mn}/u.test(text) ? text.match(PIECE)! : [text];
}

/** From left to right. */
export function piecesOf(text: string, width: number): Piece[] {
  const texts = split(text);
  if (texts.length === 1) return [{ text, width, hasInk: true }];
  const isSpacing = texts.map((piece) => /[^\p{Mn}\p{Cf}]/u.test(piece));
  const share = Math.round(width / (isSpacing.filter(Boolean).length || 1));
  const inked = Math.max(isSpacing.indexOf(true), 0);
  return texts.map((piece, at) => ({ text: piece, width: isSpacing[at] ? share : 0, hasInk: at === inked }));
}
