// Style sheets: selectors against css-select's own walk of the tree, and sheets of every kind of rule, damaged.
import { compile } from 'css-select';
import { check } from '../checks.mjs';
import { roughen } from '../mutate.mjs';
import { render } from '../render.mjs';
import { declarations } from '../svg-grammar.mjs';

function selector(random, depth = 1) {
  const inner = () => selector(random, depth - 1);
  const formula = () => random.word('1 2 odd 2n -n+2 3n+1');
  const qualifier = () =>
    random.either(
      () => random.word('.a .a .b .b .c #i1 #i2 #i9'),
      () => random.word('[k] [k="1"] [k=2] [k^="1"] [class~=a] [class="a"] [id=I1\ti]'),
      () => `:${random.word('first last only')}-${random.word('child of-type')}`,
      () => `:nth-${random.word('child last-child of-type last-of-type')}(${formula()})`,
      () => (depth > 0 ? `:${random.word('not is where')}(${inner()})` : ':empty'),
      () => (depth > 0 ? `:has(${random.pick(['', '', '> ', '+ ', '~ '])}${inner()})` : ''),
    );
  const compound = () => random.pick(['', '', 'g', 'a', 'rect']) + random.list(0, 2, qualifier).join('') || '*';
  return random
    .list(1, 3, (index) => (index ? random.pick([' ', ' ', ' > ', ' + ', ' ~ ']) : '') + compound())
    .join('');
}

function tree(random, depth = 0) {
  const attributes = { class: random.pick(['', 'a', 'b', 'a b']), id: `i${random.below(5)}`, k: random.word('1 2 12') };
  if (random.chance()) delete attributes.k;
  if (depth === 3 || (depth > 0 && random.chance(0.4))) return { tag: 'rect', attributes, children: [] };
  const children = random.list(1, 4, () => tree(random, depth + 1));
  return { tag: depth === 0 ? 'svg' : random.word('g g a'), attributes, children };
}

/** Each rectangle fills a pixel of one row. Gives the document, and the rectangles, now linked to their parents. */
function documentOf(root, sheet) {
  const rects = [];
  const write = (node, parent) => {
    node.parent = parent;
    const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${value}"`);
    if (node.tag === 'rect') attributes.push(` x="${rects.push(node) - 1}" width="1" height="1"`);
    if (!parent) attributes.push(' viewBox="0 0 64 1"');
    const content = node.children.map((child) => write(child, node)).join('');
    return `<${node.tag}${attributes.join('')}>${content}</${node.tag}>`;
  };
  const source = `<?xml-stylesheet type="text/css" href="a.css"?>${write(root, null)}`;
  return {
    rects,
    pixmap: render(source, { width: 64, resolve: (href) => (href === 'a.css' ? Buffer.from(sheet) : undefined) }),
  };
}

const adapter = {
  isTag: () => true,
  getName: ({ tag }) => tag,
  getAttributeValue: ({ attributes }, name) => attributes[name],
  hasAttrib: ({ attributes }, name) => name in attributes,
  getChildren: ({ children }) => children,
  getParent: ({ parent }) => parent,
  getSiblings: (node) => node.parent?.children ?? [node],
  getText: () => '',
  removeSubsets: (nodes) => nodes,
};

export const selectors = {
  generate: (random) => JSON.stringify([random.list(1, 3, () => selector(random)), tree(random)]),
  run(json) {
    const [list, root] = JSON.parse(json);
    const { rects, pixmap } = documentOf(root, `${list} { fill: red }`);
    // Against the standard, css-select lets the element itself be the first of `:has(a b)`. Its children are named instead.
    const plain = list.join().replace(/:has\(([^>+~](?:[^()]|\([^()]*\))*)\)/g, ':has(> $1, > * $1)');
    const matches = compile(plain.replace(/(?<=:has\(|, )(?=[>+~])/g, ':scope '), {
      adapter,
      xmlMode: true,
      cacheResults: false,
    });
    const isRed = (node) => node !== null && (matches(node) || isRed(node.parent));
    rects.forEach((rect, x) => check(isRed(rect) === (pixmap.data[4 * x] === 255), 'a selector matches wrongly'));
  },
};

function rule(random, depth = 2) {
  const block = () => `{ ${random.list(1, 2, () => rule(random, depth - 1)).join(' ')} }`;
  const plain = () => `${selector(random)} { ${declarations(random).replace(/\b(filter|mask)\b/g, '--$1')} }`;
  return random.either(
    plain,
    plain,
    () =>
      `${selector(random)} { --a: ${random.word('red var(--a) var(--b,var(--a))')}; fill: light-dark(var(--a, blue), red) }`,
    () => `/* ${plain()} */ <!-- -->`,
    () => `@import ${random.pick(['"a.css"', 'url(b.css) screen', "url('../a.css')"])};`,
    () => `@font-face { font-family: "A"; src: url(a.css) format("woff"), local(B); unicode-range: U+0-7F, U+4?? }`,
    () =>
      depth > 0 ? `@${random.pick(['media screen', 'media print', 'supports (a: b)', 'layer a'])} ${block()}` : '',
  );
}

export const styleSheet = {
  generate: (random) =>
    JSON.stringify([roughen(random, random.list(1, 4, () => rule(random)).join('\n')), tree(random, 2)]),
  run(json) {
    const [sheet, child] = JSON.parse(json);
    documentOf({ tag: 'svg', attributes: {}, children: [child] }, sheet);
  },
};
