require('./realms.cjs')('jest', globalThis);
