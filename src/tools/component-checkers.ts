// The frameworks' own checkers, which read components as well as all that `tsc` does.
import type { Diagnostic } from "../compiler/backend.ts";
import { LineIndex } from "../text/lines.ts";
import { relative } from "../workspace/paths.ts";
import { readSource } from "../workspace/source-text.ts";
import { type Compiler, errorsOfCommand } from "./compilers.ts";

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
  rootFor: (folder, packages) => packages.declaring("vue-tsc", folder),
  errors: errorsOfCommand,
};

const svelteCheck: Compiler = {
  name: "svelte-check",
  package: "svelte-check",
  rootFor: (folder, packages) => packages.declaring("svelte-check", folder),
  async errors({ config }, overlay, files, run) {
    const args = ["--tsconfig", `./${relative(run.root, config)}`, "--output", "machine-verbose"];
    const outcome = await run.command(args, new Map(), overlay);
    if (!/^\d+ COMPLETED /m.test(outcome.output)) outcome.fail();
    return [...outcome.output.matchAll(/^\d+ (\{.*\})$/gm)].flatMap(
      ([, json = ""]): Diagnostic[] => {
        const { type, filename, start, message, code } = JSON.parse(json) as Report;
        const file = outcome.pathOf(filename);
        if (type !== "ERROR" || !files.includes(file)) return [];
        const source = readSource(file);
        const lines = new LineIndex(overlay.get(file) ?? ("text" in source ? source.text : ""));
        const offset = lines.startOf(start.line + 1) + start.character;
        return [{ file, start: offset, code: Number(code) || 0, message }];
      },
    );
  },
};

/** The checkers for the kinds of component among these files. */
export function checkersFor(files: readonly string[]): Compiler[] {
  return Object.entries({ ".vue": vueTsc, ".svelte": svelteCheck }).flatMap(([kind, checker]) =>
    files.some((file) => file.endsWith(kind)) ? checker : [],
  );
}
