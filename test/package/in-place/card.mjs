import { createCanvas, loadImage, registerFont } from 'canvas';

/** Answers a request for `?type=` with the card as a file of that type. */
export async function respond(request, svg, font) {
  const type = new URL(request.url).searchParams.get('type');
  if (!type) return new Response('ready');
  registerFont(font, { family: 'Card' });
  const image = await loadImage(svg);
  const canvas = createCanvas(image.width, image.height, type === 'pdf' ? 'pdf' : 'image');
  canvas.getContext('2d').drawImage(image, 0, 0);
  return new Response(type === 'pdf' ? canvas.toBuffer() : await canvas.encode(type));
}
