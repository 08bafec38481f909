// Cairo's attribute strings, which node-canvas's `beginTag` takes: uri='https://…' rect=[0 0 10 10] internal
import type { LinkTarget } from '../canvas/marks';
import { Rect } from '../geometry/rect';
import { refuse } from '../support/checks';
import { wellFormed } from '../vector/text';

const ATTRIBUTE = /\s*([A-Za-z_]\w*)(?:\s*=\s*(?:'([^'\\]*(?:\\.[^'\\]*)*)'|\[([^\]]*)\]|([^\s'[]+)))?\s*/sy;

export class TagAttributes {
  private readonly values = new Map<string, string>();

  constructor(source: string) {
    for (let at = 0; source.slice(at).trim() !== ''; at = ATTRIBUTE.lastIndex) {
      ATTRIBUTE.lastIndex = at;
      const [, name, quoted, list, bare] =
        ATTRIBUTE.exec(source) ?? refuse('attributes', "a list such as uri='…' rect=[0 0 9 9]", source.slice(at));
      this.values.set(name, quoted?.replace(/\\(.)/gs, '$1') ?? list ?? bare ?? 'true');
    }
  }

  text(name: string): string | undefined {
    return this.values.get(name);
  }

  /** Empty if the attribute is missing. */
  numbers(name: string): number[] {
    const numbers = (this.values.get(name)?.match(/\S+/g) ?? []).map(Number);
    return numbers.every(Number.isFinite) ? numbers : refuse(`the attribute ${name}`, 'numbers', this.values.get(name));
  }

  get rects(): Rect[] {
    const numbers = this.numbers('rect');
    if (numbers.length % 4 !== 0) refuse('the attribute rect', 'fours of x, y, width and height', this.text('rect'));
    return Array.from({ length: numbers.length / 4 }, (_, at) => {
      const [x, y, width, height] = numbers.slice(4 * at, 4 * at + 4);
      return new Rect(x, y, x + width, y + height);
    });
  }

  /** Null if there is none, as in a link that is only structure. */
  get target(): LinkTarget | null {
    const [url, file, destination] = ['uri', 'file', 'dest'].map((name) => this.text(name));
    const [[page], [x, y]] = [this.numbers('page'), this.numbers('pos')];
    if (url !== undefined) return { url };
    if (file !== undefined)
      return {
        url:
          file +
          (destination ? `#nameddest=${encodeURIComponent(wellFormed(destination))}` : page ? `#page=${page}` : ''),
      };
    return destination !== undefined ? { destination } : page === undefined ? null : { page, x, y };
  }
}
