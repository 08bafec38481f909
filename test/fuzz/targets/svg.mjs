// Generated SVG documents, whole and damaged.
import { gzipSync } from 'node:zlib';
import { htmlDocument } from '../html-grammar.mjs';
import { mutateBytes, mutateText, stretchText } from '../mutate.mjs';
import { render } from '../render.mjs';
import { svgDocument } from '../svg-grammar.mjs';

/** HTML layout reports what it throws as a warning, which would hide its faults. */
function onWarning(message) {
  if (message.startsWith('cannot draw HTML')) throw new Error(message);
}

/** Damages values and text, renames elements and moves attributes, mostly leaving the XML well formed. */
function mutateDocument(random, document) {
  const lines = document.split('\n');
  const damage = (text) => (random.chance(0.05) ? stretchText : mutateText)(random, text);
  const anyAttribute = () => random.pick(lines.filter((line) => /^[\w-]+="/.test(line)));
  for (let edits = 1 + random.below(12); edits > 0; edits--) {
    const at = random.below(lines.length);
    const [, name, value] = /^([\w-]+)="(.*)"$/.exec(lines[at]) ?? [];
    if (name)
      lines[at] = random.chance(0.8) ? `${name}="${damage(value).replace(/[<&"\0\ud800]/g, '')}"` : anyAttribute();
    else if (!lines[at].startsWith('<') && lines[at].length > 1) lines[at] = damage(lines[at]);
  }
  const [from, to] = random.list(2, 2, () => random.pick(lines.filter((line) => /^<\w+$/.test(line)))?.slice(1));
  return lines.join('\n').replace(new RegExp(`(</?)${from}\\b`, 'g'), `$1${random.chance(0.3) ? to : from}`);
}

function encode(random, document) {
  return random.either(
    () => Buffer.from(`<?xml version="1.0" encoding="${random.word('UTF-8 latin1 shift_jis x')}"?>${document}`),
    () =>
      Buffer.from(
        `<!DOCTYPE svg [<!ENTITY a "0 &b;"><!ENTITY b "${random.word('0 &a; &b;&b;')}">]>${document.replace('0 0', '&a;')}`,
      ),
    () => Buffer.from(`\ufeff${document}`, 'utf16le'),
    () => gzipSync(document),
  );
}

export const svg = { generate: svgDocument, run: render };

export const svgHtml = { generate: htmlDocument, run: (source) => render(source, { onWarning }) };

export const svgHtmlText = {
  generate: (random) => mutateDocument(random, htmlDocument(random)),
  run: svgHtml.run,
};

export const svgText = { generate: (random) => mutateDocument(random, svgDocument(random)), run: render };

export const svgBytes = {
  generate: (random) => Buffer.from(mutateBytes(random, encode(random, svgDocument(random)))).toString('hex'),
  run: (hex) => render(Buffer.from(hex, 'hex')),
};
