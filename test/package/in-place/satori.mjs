// Writes a card twice: with its words as text, and as outlines.
import { readFileSync, writeFileSync } from 'node:fs';
import satori from 'satori';

const src = `data:image/jpeg;base64,${readFileSync('photo.jpg', 'base64')}`;
const children = [
  { type: 'img', props: { src, width: 240, height: 160, style: { borderRadius: 16 } } },
  {
    type: 'div',
    props: { children: 'Lift-off at dusk', style: { width: 200, marginLeft: 24, fontFamily: 'Card', fontSize: 36 } },
  },
];
const style = {
  display: 'flex',
  alignItems: 'center',
  width: 500,
  height: 200,
  boxSizing: 'border-box',
  padding: 20,
  color: 'white',
};
const card = { type: 'div', props: { children, style: { ...style, backgroundImage: 'linear-gradient(#124, #426)' } } };
const options = { width: 500, height: 200, fonts: [{ name: 'Card', data: readFileSync('mono.ttf') }] };

writeFileSync('card.svg', await satori(card, { ...options, embedFont: false }));
writeFileSync('outlined.svg', await satori(card, options));
