import fs from "node:fs";
import path from "node:path";
import { read, repository } from "./scratch.ts";

const folder = path.join(repository, "__testfixtures__");

/** The pairs `<transform>[-<topic>].input.ts` and `.output.ts`, each with its path in a project. */
export function fixturesOf(transform: string) {
  return fs
    .readdirSync(folder)
    .filter((name) => name.startsWith(transform) && name.includes(".input."))
    .map((name) => ({
      file: `src/${name.replace(".input", "")}`,
      input: read(folder, name),
      output: read(folder, name.replace(".input", ".output")),
    }));
}

/** The files of a project that holds a transform's inputs. */
export const inputsOf = (transform: string) => ({
  "src/pens.ts": read(folder, "pens.ts"),
  ...Object.fromEntries(fixturesOf(transform).map(({ file, input }) => [file, input])),
});
