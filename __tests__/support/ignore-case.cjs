// Preloaded, this makes Node find a path by any case, as on Windows and macOS. The native compiler asks
// Node whether that is so, and then lowers the case of the paths by which it keys its files.
const fs = require("node:fs");
const path = require("node:path");

const { existsSync } = fs;
const { native } = fs.realpathSync;

function onDisk(file) {
  if (existsSync(file) || typeof file !== "string") return file;
  const folder = onDisk(path.dirname(file));
  if (!existsSync(folder) || !fs.statSync(folder).isDirectory()) return file;
  const name = path.basename(file);
  const same = fs.readdirSync(folder).find((each) => each.toLowerCase() === name.toLowerCase());
  return path.join(folder, same ?? name);
}

fs.existsSync = (file) => existsSync(onDisk(file));
fs.realpathSync.native = (file, options) => native(onDisk(file), options);
