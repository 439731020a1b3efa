// Preloaded, this refuses every link but a junction, as Windows does outside developer mode.
const fs = require("node:fs");

const { symlinkSync } = fs;

fs.symlinkSync = (target, place, type) => {
  if (type === "junction") return symlinkSync(target, place);
  throw Object.assign(new Error("EPERM: operation not permitted, symlink"), { code: "EPERM" });
};
