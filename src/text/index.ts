import { setDefaultFonts } from '../canvas/text';
import { FontLibrary } from './library';

export type { PathTypeface } from './files/path-font';
export { Font } from './font';
export { type FaceOptions, FontLibrary } from './library';
export { TextLine, glyphBounds } from './line';
export type { ParagraphLine, ParagraphPiece, TextPosition } from './paragraph/lines';
export { Paragraph } from './paragraph/paragraph';
export type { ParagraphOptions, Placeholder, SpanStyle, TextShadow, TextSpan } from './paragraph/style';
export type { ShapedRun } from './shape';

// The one effect of importing this entry. Other entries import './library', so that they do not have it.
setDefaultFonts(() => FontLibrary.shared);
