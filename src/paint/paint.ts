import type { Pixmap } from '../pixmap/pixmap';
import { Texture } from '../pixmap/texture';
import {
  DEFAULT_STROKE,
  STROKE_OPTION_NAMES,
  type StrokeOptions,
  type StrokeStyle,
  mergeStroke,
} from '../stroke/style';
import { refuse } from '../support/checks';
import { type ColorLike, toColor } from '../color/color';
import {
  type BoxGradientOptions,
  type ConicGradientOptions,
  type ConicalGradientOptions,
  type LinearGradientOptions,
  type RadialGradientOptions,
  boxGradient,
  conicGradient,
  conicalGradient,
  linearGradient,
  radialGradient,
} from './gradient';
import { type PatternOptions, imageShader } from './pattern';
import { DEFAULT_SETTINGS, type PaintSettings, mergeSettings } from './settings';
import type { ShadeFunction, Shader } from './shader';
import { DEFAULT_TEXT, mergeText, type TextSettings, type WithNamedWeight } from './text-settings';

/** Any of a paint's settings, stroke style and text settings. */
export interface PaintOptions extends Partial<PaintSettings>, StrokeOptions, Partial<TextSettings> {}

type OptionGroup = 'settings' | 'stroke' | 'text';

const OPTION_GROUPS = new Map<string, OptionGroup>([
  ...Object.keys(DEFAULT_SETTINGS).map((name): [string, OptionGroup] => [name, 'settings']),
  ...STROKE_OPTION_NAMES.map((name): [string, OptionGroup] => [name, 'stroke']),
  ...Object.keys(DEFAULT_TEXT).map((name): [string, OptionGroup] => [name, 'text']),
]);

/** An immutable description of how to draw: a colour source and settings. It takes the transform in force at the draw. */
export class Paint {
  /** @internal */
  readonly shader: Shader;
  readonly settings: PaintSettings;
  readonly stroke: StrokeStyle;
  readonly text: TextSettings;

  private constructor(shader: Shader, settings: PaintSettings, stroke: StrokeStyle, text: TextSettings) {
    this.shader = shader;
    this.settings = settings;
    this.stroke = stroke;
    this.text = text;
  }

  /** @internal */
  static of(shader: Shader): Paint {
    return new Paint(shader, DEFAULT_SETTINGS, DEFAULT_STROKE, DEFAULT_TEXT);
  }

  static color(color: ColorLike): Paint {
    return Paint.of({ kind: 'solid', color: toColor('color', color) });
  }

  /** With `start` equal to `end`, it paints the last stop. */
  static linearGradient(options: LinearGradientOptions): Paint {
    return Paint.of(linearGradient(options));
  }

  static radialGradient(options: RadialGradientOptions): Paint {
    return Paint.of(radialGradient(options));
  }

  /** The two-point conical gradient. It paints nothing outside the cone. */
  static conicalGradient(options: ConicalGradientOptions): Paint {
    return Paint.of(conicalGradient(options));
  }

  static conicGradient(options: ConicGradientOptions): Paint {
    return Paint.of(conicGradient(options));
  }

  static boxGradient(options: BoxGradientOptions): Paint {
    return Paint.of(boxGradient(options));
  }

  /** An image pattern. A Pixmap is copied now. */
  static image(image: Pixmap | Texture, options: PatternOptions = {}): Paint {
    return Paint.of(imageShader(Texture.from(image), options));
  }

  /** A user-written shader, which gets `parameters` with each span. */
  static custom<Parameters = undefined>(shade: ShadeFunction<Parameters>, parameters?: Parameters): Paint {
    if (typeof shade !== 'function') refuse('shade', 'a function', shade);
    return Paint.of({ kind: 'custom', shade: (span) => shade(span, parameters as Parameters) });
  }

  /** A copy with some settings changed. */
  with(options: WithNamedWeight<PaintOptions>): Paint;
  with(options: PaintOptions): Paint;
  with(options: WithNamedWeight<PaintOptions>): Paint {
    if (typeof options !== 'object' || options === null) refuse('options', 'an object', options);
    let { settings, stroke, text } = this;
    for (const name in options) {
      const group =
        OPTION_GROUPS.get(name) ?? refuse('a paint option', `one of ${[...OPTION_GROUPS.keys()].join(', ')}`, name);
      if (group === 'settings' && settings === this.settings) settings = mergeSettings(settings, options);
      else if (group === 'stroke' && stroke === this.stroke) stroke = mergeStroke(stroke, options);
      else if (group === 'text' && text === this.text) text = mergeText(text, options);
    }
    return new Paint(this.shader, settings, stroke, text);
  }

  /** A copy with these settings and another colour source: a colour, or that of another paint. */
  withSource(source: Paint | ColorLike): Paint {
    return this.withShader(
      source instanceof Paint ? source.shader : { kind: 'solid', color: toColor('source', source) },
    );
  }

  /** @internal */
  withText(text: TextSettings): Paint {
    return new Paint(this.shader, this.settings, this.stroke, text);
  }

  /** @internal */
  withShader(shader: Shader): Paint {
    return new Paint(shader, this.settings, this.stroke, this.text);
  }
}
