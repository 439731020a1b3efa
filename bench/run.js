// npm run bench [-- <part> [name@version | folder …]]. Prints the tables of docs/performance.md and docs/precision.md.
import os from "node:os";
import { coverage } from "./coverage.js";
import { monorepos } from "./monorepos.js";
import { precision } from "./precision.js";
import { scale } from "./scale.js";
import { speed, start } from "./speed.js";
import { tooled } from "./tooled.js";

const PARTS = { coverage, tooled, speed, monorepos, scale, start, precision };

const [part, ...subjects] = process.argv.slice(2);
if (part !== undefined && !Object.hasOwn(PARTS, part)) {
  console.error(`Unknown part "${part}". Choose from: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
const gigabytes = Math.round(os.totalmem() / 2 ** 30);
console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${gigabytes} GB, Node ${process.versions.node}\n`,
);
for (const name of part ? [part] : Object.keys(PARTS)) {
  console.log(`## ${name}\n`);
  await PARTS[name](subjects.length > 0 ? subjects : undefined);
}
