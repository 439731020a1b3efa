// The frameworks' own checkers, which read components as well as all that `tsc` does. They run in the
// project itself, because generated settings such as SvelteKit's name its folders by their real paths.
import type { Diagnostic } from "../compiler/backend.ts";
import { relative } from "../workspace/paths.ts";
import type { Compiler } from "./tool.ts";
import { assertBuilt, errorsPrintedBy, offsetIn, TSC_FLAGS, tscArguments } from "./tsc.ts";

/** A line of `--output machine-verbose`, after its timestamp. Lines and characters count from 0. */
interface Report {
  type: string;
  filename: string;
  start: { line: number; character: number };
  message: string;
  code?: number | string;
}

const vueTsc: Compiler = {
  name: "vue-tsc",
  package: "vue-tsc",
  syntax: { ...TSC_FLAGS, program: /^vue-tsc$/ },
  rootFor: (folder, packages) => packages.declaring("vue-tsc", folder),
  async check(project, overlay, files, run) {
    const outcome = await run.inPlace(tscArguments(project, run), overlay, files);
    const { errors, hasChecked } = errorsPrintedBy(outcome, overlay);
    return { errors, unread: files.filter((file) => !hasChecked || !outcome.read.has(file)) };
  },
};

const svelteCheck: Compiler = {
  name: "svelte-check",
  package: "svelte-check",
  syntax: {
    program: /^svelte-check$/,
    switches: /^--fail-on-warnings$/,
    withValue: /^--compiler-warnings$/,
    withPath: /^--tsconfig$/,
  },
  rootFor: (folder, packages) => packages.declaring("svelte-check", folder),
  async check(project, overlay, files, run) {
    assertBuilt(project);
    const { root, flags } = run.setup;
    const config = `./${relative(root, project.config)}`;
    const args = ["--tsconfig", config, "--output", "machine-verbose"];
    const outcome = await run.inPlace(
      [...args, ...flags.map((flag) => flag.join("="))],
      overlay,
      files,
    );
    if (!/^\d+ COMPLETED /m.test(outcome.output)) outcome.fail();
    const failsOnWarnings = flags.some(([name]) => name === "--fail-on-warnings");
    const errors = outcome.output.split("\n").flatMap((line): Diagnostic[] => {
      const [json] = /(?<=^\d+ )\{[^]*\}/.exec(line) ?? [];
      if (json === undefined) return [];
      const { type, filename, start, message, code } = JSON.parse(json) as Report;
      const file = outcome.pathOf(filename);
      if (file === undefined || (type !== "ERROR" && !failsOnWarnings)) return [];
      const position = { line: start.line + 1, column: start.character + 1 };
      return [{ file, start: offsetIn(file, overlay, position), code: Number(code) || 0, message }];
    });
    return { errors, unread: files.filter((file) => !outcome.read.has(file)) };
  },
};

/** The checkers for the kinds of component among these files. */
export function checkersFor(files: readonly string[]): Compiler[] {
  return Object.entries({ ".vue": vueTsc, ".svelte": svelteCheck }).flatMap(([kind, checker]) =>
    files.some((file) => file.endsWith(kind)) ? checker : [],
  );
}
