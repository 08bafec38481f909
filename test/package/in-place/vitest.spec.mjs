// @vitest-environment jsdom
// @vitest-environment-options { "resources": "usable" }
import { createRequire } from 'node:module';
import * as vitest from 'vitest';

createRequire(import.meta.url)('./realms.cjs')('vitest', vitest);
