import { existsSync } from 'node:fs';
import * as skia from '@napi-rs/canvas';
import { Canvas, Paint } from 'inkstrip';
import { FontLibrary } from 'inkstrip/text';
import { expect, test } from 'vitest';
import { difference, premultiply } from '../support/pictures';

const SUITE = '../shared/data/svg-suite/fonts';

for (const [family, file, text] of [
  ['COLRv0', 'node_modules/twemoji-colr-font/twemoji.woff2', '🦊👩🏽‍🚀🇧🇷'],
  ['COLRv1', `${SUITE}/NotoColorEmojiCOLR.subset.ttf`, '🌓🐝🥳'],
  ['CBDT', `${SUITE}/NotoColorEmojiCBDT.subset.ttf`, '😀'],
]) {
  test.skipIf(!existsSync(file))(`${family} emoji look like Skia's`, () => {
    skia.GlobalFonts.registerFromPath(file, family);
    const context = skia.createCanvas(260, 100).getContext('2d');
    context.font = `64px ${family}`;
    context.fillText(text, 5, 70);
    const fonts = new FontLibrary({ systemFonts: false });
    fonts.addFile(file);
    const canvas = new Canvas(260, 100);
    canvas.fillText(text, 5, 70, Paint.color('black').with({ fonts, fontSize: 64 }));
    const theirs = premultiply(context.getImageData(0, 0, 260, 100));
    expect(difference(canvas.flush(), theirs, 96).farShare).toBeLessThan(0.02);
  });
}
