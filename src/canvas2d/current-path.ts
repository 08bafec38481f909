// The context's current path. Each call adds points under the transform of its moment, and a draw takes all of them in
// the user space of its own. Points are moved between spaces only when a draw needs them, so building stays linear.
import { Path, Transform } from '../index';
import { unlessTooLarge } from './webidl';

/** The path that was begun last. The next one takes over its room, so that a new canvas need not grow its own. */
let roomy = new Path();
const MAX_SHARED_NUMBERS = 1 << 20;

export class CurrentPath {
  /** The points that were added last, which are under `#space`. */
  #recent = new Path();
  #space = Transform.IDENTITY;
  /** What came before them under other transforms. `#recent` then opens with a stand-in for its last subpath. */
  #earlier: { readonly path: Path; readonly space: Transform; readonly standInLength: number } | null = null;

  constructor() {
    this.reset();
  }

  reset(): void {
    this.#recent.reset();
    if (roomy !== this.#recent && roomy.numbers.length <= MAX_SHARED_NUMBERS) this.#recent.takeRoomOf(roomy);
    roomy = this.#recent;
    this.#earlier = null;
  }

  /** The path to add to. Under a singular transform nothing can be added, so that gets one that is thrown away. */
  forAdding(transform: Transform): Path {
    if (transform === this.#space) return this.#recent;
    const inverse = transform.inverse();
    if (inverse === null) return new Path();
    if (!this.#recent.isEmpty && !transform.equals(this.#space)) {
      const { path, space } = this.#settle();
      const standIn = unlessTooLarge(() => path.lastSubpathEnds().transformed(inverse.concat(space)));
      if (standIn === null) return new Path();
      this.#recent = standIn;
      this.#earlier = { path, space, standInLength: standIn.size };
    }
    this.#space = transform;
    return this.#recent;
  }

  /** The whole path in a transform's user space, or an empty one if it cannot be put there. */
  forDrawing(transform: Transform): Path {
    if (this.#earlier === null && transform === this.#space) return this.#recent;
    const inverse = transform.inverse();
    if (inverse === null) return new Path();
    const { path, space } = this.#settle();
    const whole = transform.equals(space) ? path : unlessTooLarge(() => path.transformed(inverse.concat(space)));
    if (whole === null) return new Path();
    this.#recent = whole;
    this.#space = transform;
    this.#earlier = null;
    return whole;
  }

  /** Makes one path of the earlier and the recent points, in the space of the first. */
  #settle(): { path: Path; space: Transform } {
    if (this.#earlier !== null) {
      const { path, space, standInLength } = this.#earlier;
      const added = unlessTooLarge(() => this.#recent.transformed(space.inverse()!.concat(this.#space)));
      if (added) path.addRecords(added.stream, standInLength);
      this.#recent = path;
      this.#space = space;
      this.#earlier = null;
    }
    return { path: this.#recent, space: this.#space };
  }
}
