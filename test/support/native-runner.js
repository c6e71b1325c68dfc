// Jest's own test framework, without its sandbox. There every file would load the whole server afresh, and every use of
// a global would be a call out of V8. Here Node loads each module once for a worker, whose files therefore share it.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { ModuleMocker } from "jest-mock";
import { register } from "tsx/esm/api";

const require = createRequire(import.meta.url);
const { default: runCircus } = require("jest-circus/runner");

register();

/** The framework keeps one file's tests and listeners in its module, so each file needs a new copy. */
function requireAfresh(path) {
  delete require.cache[path];
  delete globalThis[Symbol.for("EVENT_HANDLERS")];
  return require(path);
}

export default async function runFile(globalConfig, config, _sandbox, runtime, testPath, sendMessageToJest) {
  // Jest's formatter knows only its own source maps, and Node's knows tsx's.
  Error.prepareStackTrace = undefined;
  const mocker = new ModuleMocker(globalThis);
  globalThis.jest = mocker;
  Object.assign(runtime, {
    requireInternalModule: requireAfresh,
    unstable_shouldLoadAsEsm: () => true,
    unstable_importModule: (path) => import(pathToFileURL(path).href),
  });
  try {
    return await runCircus(globalConfig, config, { global: globalThis }, runtime, testPath, sendMessageToJest);
  } finally {
    mocker.restoreAllMocks();
  }
}
