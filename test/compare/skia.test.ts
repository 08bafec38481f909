import * as skia from '@napi-rs/canvas';
import { compareWith } from './compare';

compareWith('Skia', () => skia);
