// Which files count as tests.
import { expect, test } from "vitest";
import { checked, copiesMap } from "../support/hazards.ts";
import { compilerOptions, scratchProject } from "../support/scratch.ts";

/** How the same error is graded in each of these files. */
function severitiesIn(files: string[]) {
  const folder = scratchProject({
    ...Object.fromEntries(files.map((file) => [file, copiesMap()])),
    "tsconfig.json": { compilerOptions },
  });
  return checked(folder).findings.map(({ severity }) => severity);
}

test("a `spec` folder holds tests, unless it lies in `src`", () => {
  const files = ["spec/map.ts", "src/_tests/map.ts", "src/spec/map.ts"];
  expect(severitiesIn(files)).toEqual(["warning", "warning", "error"]);
});

test("mocks are part of the tests, and so are fixtures outside `src`", () => {
  const files = ["fixtures/map.ts", "src/fixtures/map.ts", "src/mock-builders/map.ts"];
  expect(severitiesIn(files)).toEqual(["warning", "error", "warning"]);
});
