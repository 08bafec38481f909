// Cases that are lines of JavaScript, so that a failing one is its own reproduction.
import { allowing } from './checks.mjs';

/** Runs each line with the members of `scope` as variables; `allowedFor(line)` lists the errors that it may throw. */
export function runScript(script, scope, allowedFor) {
  for (const line of script.split('\n')) {
    const statement = new Function('scope', `with (scope) { ${line} }`);
    allowing(allowedFor(line), () => statement(scope));
  }
}
