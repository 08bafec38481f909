export { inflateUpTo as inflate } from './bounded-inflate';
