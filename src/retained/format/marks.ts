// Tags, links and places, to and from bytes. Reading goes through the same checks as a caller's own values.
import { type LinkTarget, type Mark, bookmarkMark, destinationMark, linkMark, tagMark } from '../../canvas/marks';
import type { GlyphRun } from '../../coverage/glyph-run';
import { oneOf } from '../../support/checks';
import type { ByteReader, ByteWriter } from './bytes';
import { readRect, writeRect } from './paint';

const MARK_KINDS = ['begin-tag', 'end-tag', 'link', 'destination', 'bookmark', 'begin-glyph', 'end-glyph'] as const;

function writeTarget(out: ByteWriter, target: LinkTarget): void {
  out.word('url' in target ? 'url' : 'page' in target ? 'page' : 'destination');
  if ('page' in target) out.numbers([target.page, target.x ?? 0, target.y ?? 0]);
  else out.text('url' in target ? target.url : target.destination);
}

function readTarget(input: ByteReader): LinkTarget {
  const kind = oneOf('a link', input.word(), ['url', 'page', 'destination']);
  if (kind === 'page') return { page: input.number(), x: input.number(), y: input.number() };
  return kind === 'url' ? { url: input.text() } : { destination: input.text() };
}

export function writeMark(out: ByteWriter, mark: Mark, writeRun: (run: GlyphRun) => void): void {
  out.word(mark.kind);
  if (mark.kind === 'begin-tag') {
    const { role, alt, language, id } = mark.tag;
    out.word(role);
    for (const text of [alt, language, id]) if (out.flag(text !== undefined)) out.text(text!);
  } else if (mark.kind === 'link') {
    writeRect(out, mark.rect);
    writeTarget(out, mark.target);
  } else if (mark.kind === 'destination') {
    out.text(mark.name);
    out.numbers([mark.x, mark.y]);
  } else if (mark.kind === 'bookmark') {
    out.text(mark.title);
    out.numbers([mark.x, mark.y, mark.level]);
  } else if (mark.kind === 'begin-glyph') {
    writeRun(mark.run);
  }
}

export function readMark(input: ByteReader, readRun: () => GlyphRun): Mark {
  const kind = oneOf('a mark', input.word<Mark['kind']>(), MARK_KINDS);
  const optional = (): string | undefined => (input.flag() ? input.text() : undefined);
  if (kind === 'begin-tag')
    return tagMark({ role: input.word(), alt: optional(), language: optional(), id: optional() });
  if (kind === 'link') return linkMark(readRect(input), readTarget(input));
  if (kind === 'destination') return destinationMark(input.text(), input.number(), input.number());
  if (kind === 'bookmark') return bookmarkMark(input.text(), input.number(), input.number(), input.number());
  return kind === 'begin-glyph' ? { kind, run: readRun() } : { kind };
}
