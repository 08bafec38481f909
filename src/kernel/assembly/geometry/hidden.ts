// Finds runs of lines that stay beyond one side of the window, as most of a coastline does on a map tile.
// A chord can stand in for the middle of such a run, since it is out of sight too and leaves every winding as it was.
import { Verb } from '../../layout';
import { input } from '../memory';
import { toDevice, windowMax, windowMin } from '../view';
import { userToDevice } from './pen';
import { dot, sub, tamed } from './point';

export const LINE_BYTES: usize = 24;
/** Points this close, in pixels, may be one point to the stroker. */
const SAME_POINT_PIXELS: f64 = 1e-3;

/** Where the point of a line's record lands. A fill has no pen, so its walk passes `isStroke` as false. @inline */
function devicePoint(record: usize, isStroke: bool): v128 {
  return isStroke ? userToDevice(tamed(v128.load(record, 8))) : toDevice(v128.load(record, 8));
}

/** A bit for each side of the window that a point is more than `margin` beyond. @inline */
export function sidesBeyond(device: v128, margin: f64): i32 {
  const before = i64x2.bitmask(f64x2.lt(device, f64x2.sub(windowMin, f64x2.splat(margin))));
  return before | (i64x2.bitmask(f64x2.gt(device, f64x2.add(windowMax, f64x2.splat(margin)))) << 2);
}

/** The last of the line records from `first` on that all end beyond one side. The first must end beyond some. @inline */
export function lastHiddenLine(first: usize, margin: f64, isStroke: bool): usize {
  const end = input.end;
  let sides = -1;
  let at = first;
  for (; at < end && load<f64>(at) == f64(Verb.Line); at += LINE_BYTES) {
    sides &= sidesBeyond(devicePoint(at, isStroke), margin);
    if (sides == 0) break;
  }
  return at - LINE_BYTES;
}

/** The record, from `first` on, where the stroke's last real segment before `last` starts. */
export function startOfLastSegment(first: usize, last: usize): usize {
  const end = devicePoint(last, true);
  let at = last;
  for (; at > first; at -= LINE_BYTES) {
    const gap = sub(devicePoint(at, true), end);
    if (dot(gap, gap) > SAME_POINT_PIXELS * SAME_POINT_PIXELS) break;
  }
  return at;
}
