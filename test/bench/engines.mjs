// Our engine and native Skia, as kits for the scenes.
import { createRequire } from 'node:module';
import * as napi from '@napi-rs/canvas';
import * as inkstrip from 'inkstrip/canvas2d';

const require = createRequire(import.meta.url);
const skia = { ...napi, registerFont: (file, { family }) => napi.GlobalFonts.registerFromPath(file, family) };

export const kits = [inkstrip, skia].map((engine) => ({ engine, require, seed: 1, isSkia: engine === skia }));
