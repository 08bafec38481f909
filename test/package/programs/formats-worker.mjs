import { decodeImage, enableAvif, encodeWebp } from 'inkstrip/codec';
import avif from './sample.avif';

export default {
  test() {
    enableAvif();
    console.log(decodeImage(encodeWebp(decodeImage(avif), { quality: 100 })).data.join());
  },
};
