// HarfBuzz's buffer: text goes in, and glyphs with positions in font units come out.
import { tagNumber } from '../files/sfnt';
import { OTHER_SCRIPT, printable } from '../unicode';
import type { Engine } from './engine';

const [LEFT_TO_RIGHT, RIGHT_TO_LEFT] = [4, 5];
/** HarfBuzz looks five characters past each end of an item, to see whether letters join. */
const CONTEXT_UNITS = 10;
const FEATURE_BYTES = 16;

/** The size in words of hb_glyph_info_t and of hb_glyph_position_t, and their fields. */
export const RECORD_WORDS = 5;
export const [GLYPH, CLUSTER] = [0, 2];
export const [ADVANCE, OFFSET_X, OFFSET_Y] = [0, 2, 3];

/** The buffer's records, from left to right. They hold until the next call into HarfBuzz. */
export interface ShapedBuffer {
  readonly words: Int32Array;
  readonly count: number;
  /** Indices into `words`. */
  readonly infos: number;
  readonly positions: number;
}

/** A letter whose capital is longer than itself stays as it is, so that clusters keep their places. */
function capital(unit: number): number {
  const upper = String.fromCharCode(unit).toUpperCase();
  return upper.length === 1 ? upper.charCodeAt(0) : unit;
}

/** Empties the buffer and adds a range of text. Returns the place in the text that clusters count from. */
export function addText(engine: Engine, text: string, start: number, end: number, inCapitals: boolean): number {
  const origin = Math.max(start - CONTEXT_UNITS, 0);
  const length = Math.min(end + CONTEXT_UNITS, text.length) - origin;
  const address = engine.scratch(2 * length);
  const { view, calls, buffer } = engine;
  for (let index = 0; index < length; index++) {
    const unit = printable(text.charCodeAt(origin + index));
    view.setUint16(address + 2 * index, inCapitals ? capital(unit) : unit, true);
  }
  calls.hb_buffer_reset(buffer);
  calls.hb_buffer_add_utf16(buffer, address, length, start - origin, end - start);
  return origin;
}

/** What is not said is guessed from the text. */
export function setProperties(engine: Engine, isRightToLeft: boolean, script: string, language: string): void {
  const { calls, buffer } = engine;
  calls.hb_buffer_set_direction(buffer, isRightToLeft ? RIGHT_TO_LEFT : LEFT_TO_RIGHT);
  if (script && script !== OTHER_SCRIPT) calls.hb_buffer_set_script(buffer, tagNumber(script));
  if (language) {
    const address = engine.scratch(language.length);
    for (let index = 0; index < language.length; index++)
      engine.view.setUint8(address + index, language.charCodeAt(index));
    calls.hb_buffer_set_language(buffer, calls.hb_language_from_string(address, language.length));
  }
  calls.hb_buffer_guess_segment_properties(buffer);
}

export function shapeBuffer(engine: Engine, font: number, features: Readonly<Record<string, number>>): ShapedBuffer {
  const { calls, buffer } = engine;
  const tags = Object.keys(features);
  const address = engine.scratch(FEATURE_BYTES * tags.length);
  tags.forEach((tag, index) =>
    [tagNumber(tag), features[tag], 0, -1].forEach((word, field) =>
      engine.view.setInt32(address + FEATURE_BYTES * index + 4 * field, word, true),
    ),
  );
  calls.hb_shape(font, buffer, address, tags.length);
  const count = calls.hb_buffer_get_length(buffer);
  const infos = calls.hb_buffer_get_glyph_infos(buffer, 0) >>> 2;
  const positions = calls.hb_buffer_get_glyph_positions(buffer, 0) >>> 2;
  return { words: engine.words, count, infos, positions };
}
