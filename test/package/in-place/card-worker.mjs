import { respond } from './card.mjs';
import svg from './card.svg';
import font from './mono.ttf';

export default { fetch: (request) => respond(request, svg, font) };
