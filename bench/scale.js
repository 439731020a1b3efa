// How time and memory grow with ten times the sites in a file, the files in a project, or the packages.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { EXECUTABLE, measure, printTable } from "./measure.js";
import { freshProject, write } from "./packages.js";
import { TSC_7 } from "./mutation.js";

const FILES_PER_PACKAGE = 10;
const PACKAGES_PER_TEAM = 5;
const PEN = "export interface Pen { ink: number; capped: boolean }\n";

const scratch = () => fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "scale-")));

/** Four sites to rewrite, and one pedantic finding. */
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
function workspaceOf(count, teamSize) {
  const root = scratch();
  const put = (name, content) => write(root, { [name]: content });
  put("package.json", { private: true, workspaces: ["packages/*"] });
  fs.mkdirSync(path.join(root, "node_modules/@desk"), { recursive: true });

  for (let index = 0; index < count; index += 1) {
    const folder = `packages/p${index}`;
    const neighbour = index % teamSize === 0 ? 0 : index - 1;
    const uses = index === 0 ? [] : [...new Set(["p0", `p${neighbour}`])];
    const from = index === 0 ? "./pen.js" : `@desk/p${neighbour}`;
    put(`${folder}/package.json`, {
      name: `@desk/p${index}`,
      type: "module",
      exports: "./dist/index.js",
      dependencies: Object.fromEntries(uses.map((name) => [`@desk/${name}`, "*"])),
    });
    put(`${folder}/tsconfig.json`, {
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
      put(`${folder}/src/order${number}.ts`, moduleText(number, from));
      return `export * from "./order${number}.js";\n`;
    });
    put(`${folder}/src/index.ts`, `export type { Pen } from "${from}";\n${modules.join("")}`);
    fs.symlinkSync(path.join(root, folder), path.join(root, `node_modules/@desk/p${index}`), "dir");
  }
  put("packages/p0/src/pen.ts", PEN);
  return root;
}

/** A guard that narrows a type, which breaks other code and has to be withdrawn. */
const narrowingText = (index) => `
export function cap${index}(pen: Pen): boolean {
  const copy = { ...pen, capped: true };
  copy.capped = false;
  return copy.capped;
}
`;

function projectOf(files, groupsPerFile) {
  const groups = Array.from(
    { length: groupsPerFile },
    (_, index) => moduleText(index, "./pen") + narrowingText(index),
  );
  const text = groups
    .map((group, index) => (index === 0 ? group : group.replace(/.*/, "")))
    .join("");
  const modules = Array.from({ length: files }, (_, index) => [`src/order${index}.ts`, text]);
  return freshProject(
    scratch(),
    { "src/pen.ts": PEN, ...Object.fromEntries(modules) },
    { types: [] },
  );
}

function nestedProject(depth) {
  const opening = "{ ...link, ink: 1, next: ".repeat(depth);
  const text = `interface Link { ink: number; next?: Link }
export const chain = (link: Link) => [${opening}link${" }".repeat(depth)}].length;\n`;
  return freshProject(scratch(), { "src/chain.ts": text }, { types: [] });
}

const SHAPES = {
  sites: ["Sites in one file", 500, (sites) => projectOf(1, sites / 5)],
  files: ["Files of 5 sites", 200, (files) => projectOf(files, 1)],
  packages: ["Packages of 10 files", 20, (count) => workspaceOf(count, PACKAGES_PER_TEAM)],
  chain: ["Packages in one chain", 10, (count) => workspaceOf(count, count)],
  nesting: ["Sites inside each other", 4, nestedProject],
};

async function measureBoth(folder) {
  const runs = {};
  for (const [command, ...flags] of [["check", "--pedantic"], ["migrate"]]) {
    const run = await measure([EXECUTABLE, command, ...flags, "--format", "json"], folder);
    if (run.status !== 0) throw new Error(`${command} failed in ${folder}: ${run.stderr}`);
    const { findings, sites } = JSON.parse(run.stdout);
    runs[command] = {
      ...run,
      found: (findings ?? sites.filter(({ reason }) => reason === null)).length,
    };
  }
  const isWorkspace = fs.existsSync(`${folder}/packages`);
  const packages =
    isWorkspace && fs.readdirSync(`${folder}/packages`).map((name) => `packages/${name}`);
  runs.tsc = {
    ...(await measure([TSC_7, ...(packages ? ["-b", ...packages] : ["-p", "."])], folder)),
    found: 0,
  };
  fs.rmSync(folder, { recursive: true });
  return runs;
}

export async function scale(shapes = Object.keys(SHAPES)) {
  const rows = [];
  for (const [title, size, generate] of shapes.map((name) => SHAPES[name])) {
    const [small, large] = [
      await measureBoth(generate(size)),
      await measureBoth(generate(10 * size)),
    ];
    for (const command of Object.keys(small)) {
      const growth = (figure, digits) => {
        const [from, to] = [small[command][figure], large[command][figure]];
        return `${from.toFixed(digits)} → ${to.toFixed(digits)} (${(to / from).toFixed(1)}×)`;
      };
      rows.push([
        `${title}: ${size} → ${10 * size}`,
        `\`${command}\``,
        small[command].found > 0 ? growth("found", 0) : "",
        growth("seconds", 1),
        growth("megabytes", 0),
      ]);
    }
  }
  printTable(["Size", "Command", "Findings or rewrites", "Seconds", "Peak MB"], rows);
}
