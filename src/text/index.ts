export { Font } from './font';
export { type FaceOptions, FontLibrary } from './library';
export { TextLine } from './line';
export type { ShapedRun } from './shape';
export { Paragraph, type ParagraphLine, type ParagraphPiece } from './paragraph';
export type { ParagraphOptions, Placeholder, SpanStyle, TextSpan } from './paragraph-style';
