import { readFileSync } from 'node:fs';
import { respond } from '../card.mjs';

export const GET = (request) => respond(request, readFileSync('card.svg'), readFileSync('mono.ttf'));
