// Preloaded into ESLint, so that typescript-eslint runs on the release that TYPESCRIPT names.
const Module = require("node:module");

const resolve = Module._resolveFilename;
Module._resolveFilename = (name, ...rest) =>
  resolve.call(Module, name.replace(/^typescript(?=\/|$)/, process.env.TYPESCRIPT), ...rest);
