import { readFileSync } from 'node:fs';
import { registerFont } from 'inkstrip/canvas2d';

/** The source text of a browser's `createCanvas`. */
export const CREATE_CANVAS = "(width, height) => Object.assign(document.createElement('canvas'), { width, height })";

/** A blank page. Both it and this process know one font as Sample. */
export async function pageWithSampleFont(browser) {
  const font = readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
  registerFont(font, { family: 'Sample' });
  const page = await browser.newPage();
  await page.evaluate(
    async (url) => void document.fonts.add(await new FontFace('Sample', `url(${url})`).load()),
    `data:font/ttf;base64,${font.toString('base64')}`,
  );
  return page;
}
