// In Jest's sandbox every use of a global is a call out of V8, which slows the solver's loops several times over.
// So the libraries get their own names for the globals that such loops use.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- this file is CommonJS
const { createTransformer } = require("@swc/jest");

const PRELUDE =
  "const { Array, Float64Array, Infinity, Int32Array, Map, Math, NaN, Number, Set, Uint8Array, undefined } = globalThis;";
const swc = createTransformer({ jsc: { target: "es2022" } });
const isLibrary = (path) => /[\\/]libs[\\/](domain|evaluation|formats|simulation|solver)[\\/]/.test(path);
const withPrelude = (step) => (source, path, options) =>
  step(isLibrary(path) ? PRELUDE + source : source, path, options);

module.exports = {
  process: withPrelude(swc.process),
  processAsync: withPrelude(swc.processAsync),
  getCacheKey: withPrelude(swc.getCacheKey),
};
