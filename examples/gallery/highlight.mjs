// JavaScript source to coloured HTML, at build time, with TypeScript's tokenizer.
import ts from 'typescript';

const CLASSES = {
  [ts.ClassificationType.comment]: 'comment',
  [ts.ClassificationType.keyword]: 'keyword',
  [ts.ClassificationType.numericLiteral]: 'number',
  [ts.ClassificationType.stringLiteral]: 'string',
  [ts.ClassificationType.regularExpressionLiteral]: 'string',
};

export const escapeHtml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function highlight(source) {
  const { spans } = ts.createClassifier().getEncodedLexicalClassifications(source, ts.EndOfLineState.None, true);
  let [html, done] = ['', 0];
  for (let i = 0; i < spans.length; i += 3) {
    const [start, length, type] = spans.slice(i, i + 3);
    if (!CLASSES[type]) continue;
    html += escapeHtml(source.slice(done, start));
    done = start + length;
    html += `<span class="${CLASSES[type]}">${escapeHtml(source.slice(start, done))}</span>`;
  }
  return html + escapeHtml(source.slice(done));
}
