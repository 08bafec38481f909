import { Transform } from '../geometry/transform';
import type { Clip, ClipShape } from '../coverage/clip';
import type { DrawState } from './device';
import { type Scissor, scissorPath } from './scissor';

/** What `save` keeps. */
export class CanvasState implements DrawState {
  transform: Transform = Transform.IDENTITY;
  globalAlpha = 1;
  clip: Clip | null = null;
  scissor: Scissor | null = null;
  /** The clip without the scissor, which can be reset on its own. */
  private shapes: Clip | null = null;

  copy(): CanvasState {
    const copy = new CanvasState();
    copy.transform = this.transform;
    copy.globalAlpha = this.globalAlpha;
    copy.clip = this.clip;
    copy.scissor = this.scissor;
    copy.shapes = this.shapes;
    return copy;
  }

  /** The state inside a layer: the clip, scissor and alpha wait until the layer is composited. */
  forLayer(): CanvasState {
    const inner = new CanvasState();
    inner.transform = this.transform;
    return inner;
  }

  addClip(shape: ClipShape): void {
    this.shapes = { parent: this.shapes, shape, transform: this.transform };
    this.setScissor(this.scissor);
  }

  setScissor(scissor: Scissor | null): void {
    const shape: ClipShape | null = scissor && {
      kind: 'path',
      path: scissorPath(scissor),
      fillRule: 'nonzero',
      antiAlias: true,
    };
    this.clip = shape ? { parent: this.shapes, shape, transform: Transform.IDENTITY } : this.shapes;
    this.scissor = scissor;
  }
}
