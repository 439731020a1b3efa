// `migrate` on a checkout whose dependencies are installed, beside one `tsc` 7.1 pass over the same projects.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { EXECUTABLE, measure, printTable } from "./measure.js";
import { TSC_7 } from "./mutation.js";

/** An error in the options ends `tsc` before it checks anything. That shortens its pass, so ratios err upwards. */
const REFUSED = /error TS(5\d{3}|6306|6310):/;

/** In place of the options that TypeScript 7 dropped and that projects most often have. */
const MODERN = "--target es2022 --module esnext --moduleResolution bundler --baseUrl null".split(
  " ",
);

export async function monorepos(folders = []) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "monorepos-"));
  const rows = [];
  for (const folder of folders) {
    const args = [EXECUTABLE, "migrate", "--no-project-tools", "--no-cache", "--format", "json"];
    const migration = await measure(args, folder);
    if (migration.status !== 0) throw new Error(`migrate failed in ${folder}: ${migration.stderr}`);
    const { projects, sites } = JSON.parse(migration.stdout);

    const passes = [];
    for (const [index, { config }] of projects.entries()) {
      const state = ["--incremental", "--tsBuildInfoFile", `${scratch}/${rows.length}-${index}`];
      const command = [TSC_7, "-p", config, "--noEmit", ...state];
      const pass = await measure(command, folder);
      passes.push(
        REFUSED.test(pass.stdout) ? await measure([...command, ...MODERN], folder) : pass,
      );
    }
    const seconds = passes.reduce((sum, pass) => sum + pass.seconds, 0);
    const megabytes = Math.max(...passes.map((pass) => pass.megabytes));
    rows.push([
      path.basename(folder),
      `${projects.length} (${passes.filter(({ stdout }) => REFUSED.test(stdout)).length})`,
      sites.filter(({ reason }) => reason === null).length,
      seconds.toFixed(1),
      `${migration.seconds.toFixed(1)} (${(migration.seconds / seconds).toFixed(1)}×)`,
      `${Math.round(migration.megabytes)} (${(migration.megabytes / megabytes).toFixed(1)}×)`,
    ]);
  }
  fs.rmSync(scratch, { recursive: true });
  const head = [
    "Repository",
    "Projects (refused by `tsc`)",
    "Rewrites",
    "`tsc` 7.1, s",
    "`migrate`, s",
    "Peak MB",
  ];
  if (rows.length > 0) printTable(head, rows);
}
