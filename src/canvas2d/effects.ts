// The standard's drawing model: a shape is filtered, casts its shadow, and each of the two is composited.
import { type Canvas, Color, type Filter, type Paint, Transform } from '../index';
import type { State } from './state';
import { CanvasGradient } from './styles';
import { bounded } from './webidl';

function hasShadow({ shadowColor, shadowBlur, shadowOffsetX, shadowOffsetY }: State): boolean {
  return shadowColor.alpha > 0 && (shadowBlur > 0 || shadowOffsetX !== 0 || shadowOffsetY !== 0);
}

export function hasEffects(state: State): boolean {
  return state.filters.length > 0 || hasShadow(state);
}

/** Filter lengths are in device pixels, so the layer opens under no transform. */
function drawFiltered(engine: Canvas, paint: Paint, filter: readonly Filter[], draw: (paint: Paint) => void): void {
  const { transform, globalAlpha } = engine;
  engine.resetTransform();
  // The global alpha applies before the filter does.
  engine.globalAlpha = 1;
  engine.pushLayer({ filter, blendMode: paint.settings.blendMode });
  try {
    engine.setTransform(transform);
    engine.globalAlpha = globalAlpha;
    draw(paint.with({ blendMode: 'source-over' }));
  } finally {
    engine.popLayer();
    engine.setTransform(transform);
    engine.globalAlpha = globalAlpha;
  }
}

/** The alpha that a style has everywhere, if it has one. Two circles may leave some of the plane unpainted. */
function evenAlphaOf(style: unknown, { shader }: Paint): number | null {
  if (style instanceof Color) return style.alpha;
  if (!(style instanceof CanvasGradient) || shader.kind !== 'gradient' || shader.geometry.kind === 'conical')
    return null;
  const { alpha } = shader.stops[0].color;
  return shader.stops.every(({ color }) => color.alpha === alpha) ? alpha : null;
}

/** `style` is the colour source of all that is drawn, or null. One of even alpha casts a shadow that is the blurred shape. */
export function drawWithEffects(
  engine: Canvas,
  state: State,
  style: unknown,
  paint: Paint,
  draw: (paint: Paint) => void,
): void {
  const { filters, shadowColor: color } = state;
  const [offsetX, offsetY, sigma] = [bounded(state.shadowOffsetX), bounded(state.shadowOffsetY), state.shadowBlur / 2];
  const opacity = hasShadow(state) && filters.length === 0 ? evenAlphaOf(style, paint) : null;
  if (opacity !== null) {
    const { transform } = engine;
    engine.setTransform(Transform.translation(offsetX, offsetY).concat(transform));
    try {
      draw(paint.withSource(color).with({ opacity, blur: sigma, blurSpace: 'device' }));
    } finally {
      engine.setTransform(transform);
    }
  } else if (hasShadow(state)) {
    drawFiltered(
      engine,
      paint,
      [...filters, { kind: 'drop-shadow', offsetX, offsetY, sigma, color, shadowOnly: true }],
      draw,
    );
  }
  if (filters.length > 0) drawFiltered(engine, paint, filters, draw);
  else draw(paint);
}
