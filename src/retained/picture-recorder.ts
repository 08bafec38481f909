// The recorder of a Picture, which also keeps what makes no pixels: marks, and the text behind glyphs.
import type { DrawState, Drawing } from '../canvas/device';
import { ownDrawing, ownRun } from '../canvas/keep';
import type { Mark } from '../canvas/marks';
import type { GlyphRun } from '../coverage/glyph-run';
import { StrokedRun, hasText, letteringOf } from '../coverage/lettering';
import { NOWHERE } from '../support/box';
import type { Item } from './items';
import { Recorder } from './recorder';

export class PictureRecorder extends Recorder {
  private openTagCount = 0;

  /** Whether the text that is drawn now is to stay text. */
  protected get keepsText(): boolean {
    return true;
  }

  private ownText(run: GlyphRun): GlyphRun {
    const { typeface, size, glyphs, positions, rotations, scales } = ownRun(run);
    if (!this.keepsText || !hasText(run)) return { typeface, size, glyphs, positions, rotations, scales };
    const given = run.advances?.length === glyphs.length ? Array.from(run.advances) : undefined;
    const advances = given?.every(Number.isFinite) ? given : undefined;
    const clusters = Array.from(run.clusters);
    return { typeface, size, glyphs, positions, rotations, scales, text: run.text, clusters, advances };
  }

  protected override own(drawing: Drawing): Drawing {
    if (drawing.kind === 'glyphs')
      return drawing.isShared && this.keepsText
        ? drawing
        : { ...drawing, run: this.ownText(drawing.run), isShared: true };
    if (drawing instanceof StrokedRun) return new StrokedRun(this.ownText(drawing.run), drawing.x, drawing.y);
    if (drawing.kind !== 'fill' && drawing.kind !== 'stroke') return drawing;
    const lettering = this.keepsText ? (drawing.lettering ?? letteringOf(drawing.path)) : undefined;
    if (lettering === undefined) return ownDrawing(drawing);
    return {
      kind: drawing.kind,
      path: drawing.path.clone(),
      lettering: lettering.map(({ run, transform }) => ({ run: this.ownText(run), transform })),
    };
  }

  override mark(given: Mark, { transform, clip }: DrawState): void {
    if (given.kind === 'end-tag' && this.openTagCount === 0) throw new Error('endTag has no matching beginTag');
    const mark = given.kind === 'begin-glyph' ? { ...given, run: this.ownText(given.run) } : given;
    this.add({ kind: 'mark', mark, transform, clip, globalAlpha: 1, bounds: NOWHERE });
    if (mark.kind === 'begin-tag') this.openTagCount++;
    else if (mark.kind === 'end-tag') this.openTagCount--;
  }

  override finish(): readonly Item[] {
    if (this.openTagCount > 0) throw new Error(`beginTag has no matching endTag (${this.openTagCount} left open)`);
    return super.finish();
  }
}
