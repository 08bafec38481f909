// Writes an animated PNG file. It is RGBA, since a later frame may have transparency or holes.
import type { ColorSpace } from '../../color/space';
import type { Pixmap } from '../../pixmap/pixmap';
import { ChangeFinder, Clock } from '../animation/changes';
import type { FrameWriter } from '../animation/stored';
import { joinBytes, viewOf } from '../bytes';
import { finish } from '../steps';
import type { PngSettings } from './encode';
import { RGBA } from './layout';
import { compressRowSteps } from './rows';
import { chunkParts, headerParts, words } from './writer';

const MAX_NUMERATOR = 0xffff;

export class ApngWriter implements FrameWriter {
  private readonly header: Uint8Array[];
  private readonly frames: Uint8Array[] = [];
  private readonly changes = new ChangeFinder(1, true);
  private readonly clock = new Clock(1, 0);
  private readonly colorSpace: ColorSpace;
  private sequenceNumber = 0;

  constructor(
    first: Pixmap,
    private readonly loopCount: number,
    private readonly settings: PngSettings,
  ) {
    this.colorSpace = first.colorSpace;
    this.header = headerParts(first, RGBA, 8, settings);
  }

  add(frame: Pixmap, delayMs: number): void {
    const { x, y, pixmap, isBlended } = this.changes.next(frame.inColorSpace(this.colorSpace));
    const milliseconds = this.clock.ticksFor(delayMs);
    const timing = Uint8Array.of(0, 0, 0, 0, 0, isBlended ? 1 : 0);
    const unitMs = milliseconds > MAX_NUMERATOR ? 10 : 1;
    viewOf(timing).setUint16(0, Math.round(milliseconds / unitMs));
    viewOf(timing).setUint16(2, 1000 / unitMs);
    const control = chunkParts('fcTL', words(this.sequenceNumber++, pixmap.width, pixmap.height, x, y), timing);
    const data = finish(compressRowSteps(pixmap, 'rgba', this.settings.level))!.flatMap((part) =>
      this.frames.length === 0 ? chunkParts('IDAT', part) : chunkParts('fdAT', words(this.sequenceNumber++), part),
    );
    this.frames.push(joinBytes([...control, ...data]));
  }

  finish(): Uint8Array[] {
    const plays = this.loopCount === Infinity ? 0 : this.loopCount;
    return [
      ...this.header,
      ...chunkParts('acTL', words(this.frames.length, plays)),
      ...this.frames,
      ...chunkParts('IEND'),
    ];
  }
}
