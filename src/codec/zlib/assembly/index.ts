// The zlib module: deflate and inflate, and PNG's filters, which work inside their windows. `../engine.ts` types it.
export { crc32, prepareCrc } from './checksums';
export { beginDeflate, deflateInput, endDeflate, makeRoom, outputBytes, takeOutput } from './deflate';
export { addInput, beginInflate, inflate, inflatedBytes, makeRoomForInput, takeInflated } from './inflate';
export { beginPass, countSoundRows, finishColorBand, reserveRows, unfilterBand } from './png/read';
export { addBand, beginRows } from './png/write';
