// An install from a git URL builds the whole package, so it runs beside the other checks.
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { checkInstall, createProject, npmInstall, root, run } from './project.mjs';

test("from a git URL, the README's example and the command line run", () => {
  const url = `git+${pathToFileURL(root)}#${run(root, 'git', 'rev-parse', 'HEAD')}`;
  checkInstall(npmInstall(createProject('programs'), url));
});
