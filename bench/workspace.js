// Time and peak memory of `check` and `migrate` on generated workspaces of growing size.
// Usage, after `npm run build`: node bench/workspace.js [package counts, by default 20 200]
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

const EXECUTABLE = path.resolve(import.meta.dirname, "../dist/cli.js");
const FILES_PER_PACKAGE = 10;
const PACKAGES_PER_TEAM = 5;
const SAMPLE_INTERVAL_MS = 50;

/** Four sites to rewrite, and one bug to find. */
const moduleText = (index, from) => `import type { Pen } from "${from}";

export interface Order${index} { pen: Pen; count: number; paid: boolean }

export const refill${index} = (pen: Pen) => ({ ...pen, ink: ${index} });
export const double${index} = (order: Order${index}) => ({ ...order, count: order.count * 2 });
export const amend${index} = (pen: Pen, more: Partial<Pen>): Pen => ({ ...pen, ...more });

export function pay${index}(order: Order${index}): number {
  Object.assign(order, { paid: true });
  return (Object.keys(order) as (keyof Order${index})[]).length;
}
`;

/** All packages use the first, and each uses the one before it in its team. None is built. */
function generate(count) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "workspace-")));
  function write(name, content) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    const text = typeof content === "string" ? content : JSON.stringify(content);
    fs.writeFileSync(path.join(root, name), text);
  }
  write("package.json", { private: true, workspaces: ["packages/*"] });
  fs.mkdirSync(path.join(root, "node_modules/@desk"), { recursive: true });

  for (let index = 0; index < count; index += 1) {
    const folder = `packages/p${index}`;
    const neighbour = index % PACKAGES_PER_TEAM === 0 ? 0 : index - 1;
    const uses = index === 0 ? [] : [...new Set(["p0", `p${neighbour}`])];
    const from = index === 0 ? "./pen.js" : `@desk/p${neighbour}`;
    write(`${folder}/package.json`, {
      name: `@desk/p${index}`,
      type: "module",
      exports: "./dist/index.js",
      dependencies: Object.fromEntries(uses.map((name) => [`@desk/${name}`, "*"])),
    });
    write(`${folder}/tsconfig.json`, {
      compilerOptions: {
        composite: true,
        strict: true,
        module: "nodenext",
        rootDir: "src",
        outDir: "dist",
      },
      references: uses.map((name) => ({ path: `../${name}` })),
    });
    const modules = Array.from({ length: FILES_PER_PACKAGE }, (_, number) => {
      write(`${folder}/src/order${number}.ts`, moduleText(number, from));
      return `export * from "./order${number}.js";\n`;
    });
    write(`${folder}/src/index.ts`, `export type { Pen } from "${from}";\n${modules.join("")}`);
    fs.symlinkSync(path.join(root, folder), path.join(root, `node_modules/@desk/p${index}`), "dir");
  }
  write("packages/p0/src/pen.ts", "export interface Pen { ink: number; capped: boolean }\n");
  return root;
}

/** The resident megabytes of a process and its children, of which the native compiler is one. */
async function residentMegabytes(pid) {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const rows = stdout.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const family = rows.filter(([own, parent]) => own === pid || parent === pid);
  return family.reduce((sum, [, , kilobytes]) => sum + kilobytes, 0) / 1024;
}

async function measure(command, cwd) {
  const started = performance.now();
  const child = spawn(process.execPath, [EXECUTABLE, command, "--format", "json"], { cwd });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) child[name].on("data", (data) => (output[name] += data));
  const seconds = once(child, "close").then(() => (performance.now() - started) / 1000);

  let peak = 0;
  while (child.exitCode === null && child.signalCode === null) {
    peak = Math.max(peak, await residentMegabytes(child.pid));
    await sleep(SAMPLE_INTERVAL_MS);
  }
  const result = { seconds: await seconds, peak };
  if (![0, 1].includes(child.exitCode)) throw new Error(`${command} failed: ${output.stderr}`);
  const { findings, sites } = JSON.parse(output.stdout);
  return { ...result, found: (findings ?? sites.filter(({ reason }) => reason === null)).length };
}

const counts = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20, 200];
if (!counts.every((count) => Number.isInteger(count) && count > 0)) {
  console.error("Usage: node bench/workspace.js [package counts]");
  process.exit(2);
}
const rows = [];
for (const packages of counts) {
  const root = generate(packages);
  try {
    for (const command of ["check", "migrate"]) {
      const { seconds, peak, found } = await measure(command, root);
      rows.push({
        command,
        packages,
        "findings or rewrites": found,
        seconds: Number(seconds.toFixed(1)),
        "ms per package": Math.round((1000 * seconds) / packages),
        "peak MB": Math.round(peak),
      });
    }
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}
console.table(rows);
