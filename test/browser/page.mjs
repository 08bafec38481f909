// Opening the gallery in Chromium, and reading what it shows.
import { decodeImage } from 'inkstrip/codec';

export const DESKTOP = { viewport: { width: 1280, height: 900 } };
export const PHONE = { viewport: { width: 375, height: 740 }, deviceScaleFactor: 3, isMobile: true, hasTouch: true };

/** Console errors and warnings, exceptions, failed requests and requests to other hosts go into `problems`. */
export async function openPage(browser, url, options, problems) {
  const page = await browser.newPage({ reducedMotion: 'reduce', ...options });
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('response', (response) => response.ok() || problems.push(`${response.status()} ${response.url()}`));
  page.on('request', (request) => request.url().startsWith(url) || problems.push(`Asked for ${request.url()}`));
  await page.goto(url);
  return page;
}

/** Scrolls to a section or an example, and waits for its first picture. */
export async function visit(page, id) {
  const part = page.locator(`#${id}`);
  await part.evaluate((element) => element.scrollIntoView());
  await part.locator('canvas[style]').first().waitFor();
  return part;
}

/** A canvas's bytes. They are read from a copy, because Chromium warns of repeated reads of one canvas. */
export async function pixelsOf(canvas) {
  const { base64, ...size } = await canvas.evaluate((source) => {
    const { width, height } = source;
    const ctx = new OffscreenCanvas(width, height).getContext('2d');
    ctx.drawImage(source, 0, 0);
    const { data } = ctx.getImageData(0, 0, width, height);
    let text = '';
    for (let at = 0; at < data.length; at += 8192)
      text += String.fromCharCode.apply(null, data.subarray(at, at + 8192));
    return { width, height, base64: btoa(text) };
  });
  return { ...size, data: Buffer.from(base64, 'base64') };
}

/** What is on the screen, in device pixels. */
export async function screenOf(page) {
  return decodeImage(await page.screenshot());
}

export const outputOf = (section, name) => section.locator(`output[name=${name}]`).textContent();

export async function dropFile(target, name, text) {
  const dataTransfer = await target.page().evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await target.dispatchEvent('drop', { dataTransfer });
}
