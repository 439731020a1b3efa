// The six promises, on composed programs, judged by tools that had no part in the migration.
// For a longer hunt: RUNS=300 SEED=2 npx vitest run promises --testTimeout 0
import fs from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.ts";
import { tsc } from "../support/commands.ts";
import { tsconfig } from "../support/monorepo.ts";
import { bytesIn } from "../support/outcomes.ts";
import { decoded, encoded, SHARED, sourceFile } from "../support/programs.ts";
import { git, scratchFolder, write } from "../support/scratch.ts";

/** Minified, which drops parentheses and inlines `...{ a: 1 }`; each helper is named as its built-in. */
function erased(text: string) {
  const { code } = transformSync(text, {
    loader: "ts",
    minifySyntax: true,
    minifyWhitespace: true,
  });
  return code
    .replace(/import\{[^}]*\}from"\.\/soundshift";/, "")
    .replace(/\b(?:Object\.|Reflect\.|typed)?(assign|merge|keys|entries|ownKeys)\(/gi, (_, name) =>
      name.toLowerCase().replace("merge", "assign"),
    );
}

const lineEndsOf = (text: string) => text.match(/\r\n|\r|\n/g) ?? [];
const commentsOf = (text: string) => text.match(/\/\/.*|\/\*[^]*?\*\//g);

/** Errors where the two projects' exports cannot stand in for each other. */
function differencesBetween(folders: string[], names: string[]) {
  const comparisons = names.map((name) => {
    const [a, b] = folders.map(
      (folder) => `typeof import("${folder}/${name.replace(/\.(m?)tsx?$/, ".$1js")}")`,
    );
    return `{ const both = (a: ${a}, b: ${b}): [${b}, ${a}] => [a, b]; }`;
  });
  return tsc(scratchFolder({ "tsconfig.json": tsconfig(), "src/both.ts": comparisons.join("\n") }));
}

test("a migration keeps its promises, whatever the sites, layouts and encodings", async () => {
  const projects = fc.array(sourceFile, { minLength: 1, maxLength: 12, size: "max" });
  const property = fc.asyncProperty(projects, fc.boolean(), async (sources, typesOnly) => {
    const files = sources.map((each, index) => ({
      ...each,
      name: `src/${index}.${each.extension}`,
    }));
    const contents = {
      "tsconfig.json": tsconfig({
        noEmit: false,
        declaration: true,
        rootDir: "src",
        outDir: "dist",
      }),
      "src/shared.ts": SHARED,
      ...Object.fromEntries(files.map(({ name, text, charset }) => [name, encoded(text, charset)])),
    };
    const [cwd, patched] = [scratchFolder(contents), scratchFolder(contents)];
    const { sites, patch } = await migrate({ cwd, typesOnly, write: true });

    // 6. It is idempotent, and the preview is what is written.
    expect((await migrate({ cwd, typesOnly })).patch).toBe("");
    const folder = scratchFolder({ patch });
    if (patch) git(patched, "apply", "--whitespace=nowarn", path.join(folder, "patch"));
    expect(bytesIn(patched)).toEqual(bytesIn(cwd));

    // 1. It still compiles.
    expect(tsc(cwd)).toEqual([]);

    // 3. An exported type stays, unless a correction is reported.
    const original = scratchFolder(contents);
    tsc(original);
    const emitted = files
      .filter(({ name }) => !sites.some((site) => site.file === name && site.correctsExportedType))
      .map(({ name }) => name.replace("src", "dist"));
    expect(differencesBetween([original, cwd], emitted)).toEqual([]);

    for (const { name, text, start, functions, end, charset } of files) {
      const bytes = fs.readFileSync(path.join(cwd, name));
      const after = decoded(bytes, charset);

      // 2. It behaves the same.
      expect(erased(after)).toBe(erased(text));

      // 4. The diff is minimal.
      expect(encoded(after, charset)).toEqual(bytes);
      expect([after.startsWith(start), after.endsWith(`}${end}`)]).toEqual([true, true]);
      for (const { opening } of functions) expect(after).toContain(opening);
      expect(commentsOf(after)).toEqual(commentsOf(text));
      expect(new Set(lineEndsOf(after))).toEqual(new Set(lineEndsOf(text)));

      // 5. Every site is accounted for.
      for (const { opening, body } of functions) {
        const first = lineEndsOf(text.slice(0, text.indexOf(opening)) + opening).length + 1;
        const last = first + lineEndsOf(body).length;
        expect(sites.some(({ file, line }) => file === name && first <= line && line <= last)).toBe(
          true,
        );
      }

      expect(after).not.toMatch(/\bany\b|@ts-/);
      write(cwd, { [name]: encoded(after.replaceAll("ink: 0", "inkk: 0"), charset) });
    }

    // 3. Every rewrite buys a check: a typo in any update is now an error.
    const errors = tsc(cwd);
    for (const { name, text } of files) {
      const caught = errors.filter((each) => each.startsWith(`${name}(`));
      expect(caught.length, text).toBeGreaterThanOrEqual(text.split("ink: 0").length - 1);
    }
  });
  const { RUNS = "6", SEED = "1" } = process.env;
  await fc.assert(property, { numRuns: Number(RUNS), seed: Number(SEED), endOnFailure: true });
});
