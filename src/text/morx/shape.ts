// Apple's glyph substitutions, which this build of HarfBuzz lacks. HarfBuzz maps characters to glyphs, fontkit runs the
// morx table on them, and HarfBuzz places the result. This folder and fontkit load only for a font that has the table.
import type { FontSettings } from '../../paint/text-settings';
import type { StoredFace } from '../files/stored-face';
import {
  CLUSTER,
  GLYPH,
  RECORD_WORDS,
  type ShapedBuffer,
  addText,
  setProperties,
  shapeBuffer,
} from '../harfbuzz/buffer';
import type { CallbackSet, Engine } from '../harfbuzz/engine';
import type { Item } from '../itemize';
import { clusterAt, visiblePart } from '../unicode';
import { Substituter } from './substituter';

const RIGHT_TO_LEFT_SCRIPTS = ['Arab', 'Hebr', 'Syrc', 'Thaa', 'Nkoo', 'Adlm'];
/** Scripts of each direction for which HarfBuzz has no rules of its own. */
const [PLAIN_LEFT_TO_RIGHT, PLAIN_RIGHT_TO_LEFT] = ['Latn', 'Phnx'];
const PRESERVE_DEFAULT_IGNORABLES = 4;
const CLUSTER_LEVEL_CHARACTERS = 2;
/** Glyphs go back to HarfBuzz as the characters of this private plane. */
const PRIVATE_PLANE = 0xf0000;

interface Placed {
  readonly id: number;
  /** In the text. */
  cluster: number;
}

/** Glyphs always reach fontkit from left to right, so each direction of text has a copy of the table. */
const substituters = [new WeakMap<StoredFace, Substituter>(), new WeakMap<StoredFace, Substituter>()];

function substituterOf(face: StoredFace, isRightToLeft: boolean): Substituter {
  const known = substituters[Number(isRightToLeft)];
  return known.get(face) ?? known.set(face, new Substituter(face.read('morx'), isRightToLeft)).get(face)!;
}

/** Small capitals have been made from full ones already. */
function switchesOf(features: FontSettings['fontFeatures']): Record<string, boolean> {
  const wanted = Object.entries(features).filter(([tag]) => tag !== 'smcp' && tag !== 'c2sc');
  return Object.fromEntries(wanted.map(([tag, value]) => [tag, value !== 0]));
}

/** For each code unit of an item, where its cluster starts. */
function clusterStarts(text: string, { start, end }: Item): Int32Array {
  const starts = new Int32Array(end - start);
  for (let at = start, length; at < end; at += length) {
    length = clusterAt(text, at).length;
    starts.fill(at, at - start, at - start + length);
  }
  return starts;
}

/** Makes clusters rise in the order of the text from its start, after glyphs were moved, inserted and deleted. */
function mendClusters(inTextOrder: readonly Placed[], start: number): void {
  inTextOrder.forEach((glyph, index) => {
    if (glyph.cluster === Infinity) glyph.cluster = inTextOrder[index - 1]?.cluster ?? start;
  });
  for (let index = inTextOrder.length - 2; index >= 0; index--)
    inTextOrder[index].cluster = Math.min(inTextOrder[index].cluster, inTextOrder[index + 1].cluster);
  const first = inTextOrder[0].cluster;
  for (const glyph of inTextOrder) if (glyph.cluster === first) glyph.cluster = start;
}

let current: Engine;

const GLYPHS_AS_CHARACTERS: CallbackSet = {
  nominal_glyph: [
    'int2ToInt',
    (character, result) => {
      current.view.setUint32(result, character - PRIVATE_PLANE, true);
      return Number(character >= PRIVATE_PLANE);
    },
  ],
};

/** Shapes an item. The clusters of the result are places in the text. */
export function shapeWithMorx(
  engine: Engine,
  font: number,
  text: string,
  item: Item,
  language: string,
  features: FontSettings['fontFeatures'],
): ShapedBuffer {
  const { calls, buffer } = (current = engine);
  const isReversed = (item.level & 1) === 1;
  // Other scripts, and emoji above all, have their clusters reversed and are then shaped from left to right.
  const isRightToLeft = isReversed && RIGHT_TO_LEFT_SCRIPTS.includes(item.script);
  const origin = addText(engine, text, item.start, item.end, item.isShrunk);
  calls.hb_buffer_set_flags(buffer, PRESERVE_DEFAULT_IGNORABLES);
  calls.hb_buffer_set_cluster_level(buffer, CLUSTER_LEVEL_CHARACTERS);
  setProperties(engine, isReversed, isRightToLeft ? PLAIN_RIGHT_TO_LEFT : PLAIN_LEFT_TO_RIGHT, '');
  const { words, count, infos } = shapeBuffer(engine, font, {});
  const field = (offset: number): number[] =>
    Array.from({ length: count }, (_, index) => words[infos + RECORD_WORDS * index + offset]);
  const [ids, places] = [field(GLYPH), field(CLUSTER).map((cluster) => origin + cluster)];

  const starts = clusterStarts(text, item);
  const substituted = substituterOf(item.face.source.stored, isRightToLeft).run(ids, switchesOf(features));
  const placed = substituted.flatMap(({ id, sources }): Placed[] => {
    const isUntouched = sources.length === 1 && id === ids[sources[0]];
    if (isUntouched && visiblePart(String.fromCodePoint(text.codePointAt(places[sources[0]])!)) === '') return [];
    return [
      {
        id,
        cluster: sources.reduce((least, index) => Math.min(least, starts[places[index] - item.start]), Infinity),
      },
    ];
  });
  if (placed.length > 0) mendClusters(isReversed ? placed.toReversed() : placed, item.start);
  if (isRightToLeft) placed.reverse();

  const address = engine.scratch(4 * placed.length);
  placed.forEach(({ id }, index) => engine.view.setUint32(address + 4 * index, PRIVATE_PLANE + id, true));
  calls.hb_buffer_reset(buffer);
  calls.hb_buffer_add_codepoints(buffer, address, placed.length, 0, placed.length);
  const added = calls.hb_buffer_get_glyph_infos(buffer, 0) >>> 2;
  placed.forEach(({ cluster }, index) => (engine.words[added + RECORD_WORDS * index + CLUSTER] = cluster));
  setProperties(
    engine,
    isRightToLeft,
    isRightToLeft || !RIGHT_TO_LEFT_SCRIPTS.includes(item.script) ? item.script : '',
    language,
  );
  const byGlyph = calls.hb_font_create_sub_font(font);
  calls.hb_font_set_funcs(byGlyph, engine.callbacks('font', GLYPHS_AS_CHARACTERS), 0, 0);
  const shaped = shapeBuffer(engine, byGlyph, features);
  calls.hb_font_destroy(byGlyph);
  return shaped;
}
