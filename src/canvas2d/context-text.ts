// The context's text attributes and calls.
import { hasColorGlyphs } from '../canvas/text';
import type { Paint } from '../index';
import { ContextStyles } from './context-styles';
import { STRETCHES, parseFont } from '../css/font';
import { parseDimension, parseLength } from '../css/length';
import { drawWithEffects, hasEffects } from './effects';
import type { VariantName } from './peers/font-variants';
import loadSqueezedText from './squeezed-text?lazy';
import { type TextState, withFont } from './state';
import { TextMetrics, VARIANT_CAPS, fontVariants, prepareText, textPaint } from './text';
import { INTERNAL, allFinite, bounded, requireArguments } from './webidl';

const squeezedText = (): typeof import('./squeezed-text') => loadSqueezedText();

export abstract class ContextText extends ContextStyles {
  #choose(name: keyof TextState, value: string, keywords: readonly string[]): void {
    const { text } = this.drawingState;
    if ((value = `${value}`) !== text[name] && keywords.includes(value))
      this.drawingState.text = { ...text, [name]: value };
  }

  #space(name: keyof TextState, value: string): void {
    const css = `${value}`.trim();
    const [amount, unit] = parseDimension(css) ?? [];
    if (amount === undefined || Number.isNaN(parseLength(css, 1))) return;
    this.drawingState.text = { ...this.drawingState.text, [name]: `${amount}${unit || 'px'}` };
  }

  get font(): string {
    return this.drawingState.text.font.css;
  }

  set font(value: string) {
    const font = parseFont(`${value}`);
    const { text } = this.drawingState;
    if (font === null || font === text.font) return;
    this.drawingState.text = withFont(text, font);
  }

  get textAlign(): CanvasTextAlign {
    return this.drawingState.text.textAlign;
  }

  set textAlign(value: CanvasTextAlign) {
    this.#choose('textAlign', value, ['start', 'end', 'left', 'right', 'center']);
  }

  get textBaseline(): CanvasTextBaseline {
    return this.drawingState.text.textBaseline;
  }

  set textBaseline(value: CanvasTextBaseline) {
    this.#choose('textBaseline', value, ['top', 'hanging', 'middle', 'alphabetic', 'ideographic', 'bottom']);
  }

  get direction(): CanvasDirection {
    return this.drawingState.text.direction;
  }

  set direction(value: CanvasDirection) {
    this.#choose('direction', value, ['ltr', 'rtl', 'inherit']);
  }

  get fontKerning(): CanvasFontKerning {
    return this.drawingState.text.fontKerning;
  }

  set fontKerning(value: CanvasFontKerning) {
    this.#choose('fontKerning', value, ['auto', 'normal', 'none']);
  }

  get fontStretch(): CanvasFontStretch {
    return this.drawingState.text.fontStretch;
  }

  set fontStretch(value: CanvasFontStretch) {
    this.#choose('fontStretch', value, [...STRETCHES.keys()]);
  }

  get fontVariantCaps(): CanvasFontVariantCaps {
    return this.drawingState.text.fontVariantCaps;
  }

  set fontVariantCaps(value: CanvasFontVariantCaps) {
    this.#choose('fontVariantCaps', value, VARIANT_CAPS);
  }

  get textRendering(): CanvasTextRendering {
    return this.drawingState.text.textRendering;
  }

  set textRendering(value: CanvasTextRendering) {
    this.#choose('textRendering', value, ['auto', 'optimizeSpeed', 'optimizeLegibility', 'geometricPrecision']);
  }

  get letterSpacing(): string {
    return this.drawingState.text.letterSpacing;
  }

  set letterSpacing(value: string) {
    this.#space('letterSpacing', value);
  }

  get wordSpacing(): string {
    return this.drawingState.text.wordSpacing;
  }

  set wordSpacing(value: string) {
    this.#space('wordSpacing', value);
  }

  get lang(): string {
    return this.drawingState.text.lang;
  }

  set lang(value: string) {
    this.drawingState.text = { ...this.drawingState.text, lang: `${value}` };
  }

  /** From @napi-rs/canvas: a list such as `'wght' 650, 'wdth' 80`, or 'normal'. */
  get fontVariationSettings(): string {
    return this.drawingState.text.fontVariationSettings;
  }

  set fontVariationSettings(value: string) {
    this.drawingState.text = { ...this.drawingState.text, fontVariationSettings: `${value}` };
  }

  #vary(name: VariantName, value: string): void {
    const { text } = this.drawingState;
    if ((value = `${value}`) !== text.variants[name])
      this.drawingState.text = { ...text, variants: fontVariants().withVariant(text.variants, name, value) };
  }

  /** From @napi-rs/canvas, like the five after it. Each takes the values of the CSS property of its name. */
  get fontFeatureSettings(): string {
    return this.drawingState.text.variants.fontFeatureSettings;
  }

  set fontFeatureSettings(value: string) {
    this.#vary('fontFeatureSettings', value);
  }

  get fontVariantLigatures(): string {
    return this.drawingState.text.variants.fontVariantLigatures;
  }

  set fontVariantLigatures(value: string) {
    this.#vary('fontVariantLigatures', value);
  }

  get fontVariantNumeric(): string {
    return this.drawingState.text.variants.fontVariantNumeric;
  }

  set fontVariantNumeric(value: string) {
    this.#vary('fontVariantNumeric', value);
  }

  get fontVariantPosition(): 'normal' | 'sub' | 'super' {
    return this.drawingState.text.variants.fontVariantPosition;
  }

  set fontVariantPosition(value: 'normal' | 'sub' | 'super') {
    this.#vary('fontVariantPosition', value);
  }

  get fontSizeAdjust(): string {
    return this.drawingState.text.variants.fontSizeAdjust;
  }

  set fontSizeAdjust(value: string) {
    this.#vary('fontSizeAdjust', value);
  }

  get fontOpticalSizing(): 'auto' | 'none' {
    return this.drawingState.text.variants.fontOpticalSizing;
  }

  set fontOpticalSizing(value: 'auto' | 'none') {
    this.#vary('fontOpticalSizing', value);
  }

  #drawText(method: 'fillText' | 'strokeText', text: string, x: number, y: number, maxWidth: number | undefined): void {
    if (!allFinite(x, y, maxWidth) || (maxWidth !== undefined && maxWidth <= 0)) return;
    const state = this.drawingState;
    const engine = this.backing.forDrawing();
    const style = method === 'fillText' ? state.fill : state.stroke;
    const paint = this.paintOf(style, textPaint(state.paint, state.text));
    const squeeze =
      maxWidth === undefined ? 1 : Math.min(maxWidth / Math.abs(engine.measureText(text, paint).width), 1);
    const draw = (ink: Paint): void => {
      if (squeeze === 1) return engine[method](text, bounded(x), bounded(y), ink);
      squeezedText().drawSqueezed(engine, method, text, bounded(x), bounded(y), ink, squeeze);
    };
    if (!hasEffects(state)) return draw(paint);
    const isOneColor = !engine.measureText(text, paint).line.runs.some(hasColorGlyphs);
    drawWithEffects(engine, state, isOneColor ? style : null, paint, draw);
  }

  fillText(text: string, x: number, y: number, maxWidth?: number): void {
    requireArguments('fillText', arguments.length, 3);
    this.#drawText('fillText', prepareText(text), +x, +y, maxWidth === undefined ? undefined : +maxWidth);
  }

  strokeText(text: string, x: number, y: number, maxWidth?: number): void {
    requireArguments('strokeText', arguments.length, 3);
    this.#drawText('strokeText', prepareText(text), +x, +y, maxWidth === undefined ? undefined : +maxWidth);
  }

  measureText(text: string): TextMetrics {
    requireArguments('measureText', arguments.length, 1);
    const state = this.drawingState;
    return new TextMetrics(
      INTERNAL,
      this.backing.engine.measureText(prepareText(text), textPaint(state.paint, state.text)),
    );
  }
}
