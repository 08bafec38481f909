// Paths made from paths: in perspective, with round corners, trimmed, or stamped along.
export { Perspective } from './perspective';
export { roundCorners } from './round-corners';
export { type StampOptions, stampAlongPath } from './stamp';
export { type TrimOptions, trimPath } from './trim';
