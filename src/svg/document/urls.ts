// References in outside files are restated, so that `resolve` gets them as if the main document had made them.

const ABSOLUTE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
const URL_CALL = /url\(\s*(?!\s)(["']?)([^"'()]*)\1(?:(?<=["'])\s*)?\)/g;

/** `href`, which is relative to the file `base`. */
export function joinUrl(base: string, href: string): string {
  if (ABSOLUTE.test(href) || base.startsWith('data:')) return href;
  if (ABSOLUTE.test(base) && URL.canParse(href, base)) return new URL(href, base).href;
  if (href.startsWith('#')) return base + href;
  const folder = href.startsWith('/') ? '' : base.slice(0, base.split('?')[0].lastIndexOf('/') + 1);
  const kept: string[] = [];
  for (const step of (folder + href).split('/')) {
    if (step === '..' && kept.at(-1) && kept.at(-1) !== '..') kept.pop();
    else if (step !== '.') kept.push(step);
  }
  return kept.join('/');
}

/** A CSS value, with each of its `url()`s changed. */
export function withUrls(value: string, change: (href: string) => string): string {
  return value.replace(URL_CALL, (_, _quote, href: string) => `url("${change(href.trim())}")`);
}
