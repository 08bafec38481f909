// Compiles against node-canvas 4, and so must against the alias.
import { FontFace, fonts } from 'canvas';

const face = new FontFace('A', Buffer.alloc(1), { weight: 700, style: 'italic' });
face.family = 'B';
fonts.add(face);
export const statuses: ('loaded' | 'unloaded' | 'error')[] = [...fonts].map(({ status }) => status);
export const isGone: boolean = fonts.delete(face) && !fonts.has(face) && fonts.size === 0;
