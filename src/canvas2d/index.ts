export { CanvasElement as Canvas, CanvasGradient, CanvasRenderingContext2D, Path2D, createCanvas } from './slice';
