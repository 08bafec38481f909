export { Canvas, type EncodeOptions, createCanvas } from './canvas';
export { CanvasRenderingContext2D } from './context';
export { DOMMatrix, DOMPoint } from './dom-matrix';
export { Image, type ImageLocation, loadImage } from './image';
export { ImageData, createImageData } from './image-data';
export { Path2D } from './path2d';
export { CanvasGradient, CanvasPattern } from './styles';
export { type FontFaceOptions, GlobalFonts, registerFont } from './fonts';
export { TextMetrics } from './text';
