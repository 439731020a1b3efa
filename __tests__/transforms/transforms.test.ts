import { describe, expect, test } from "vitest";
import { TRANSFORMS } from "../../transforms/index.ts";
import { engines, soundshift, tsc } from "../support/commands.ts";
import { fixturesOf, inputsOf } from "../support/fixtures.ts";
import { read, scratchProject, write } from "../support/scratch.ts";

const transforms = TRANSFORMS.map(({ name }) => name);

function migratedProject(transform: string) {
  const outputs = fixturesOf(transform).map(({ file, output }) => [file, output]);
  const folder = scratchProject({ ...inputsOf(transform), ...Object.fromEntries(outputs) });
  write(folder, { "src/soundshift.ts": soundshift(folder, "helpers").stdout });
  return folder;
}

describe.each(transforms)("%s", (transform) => {
  test.each(engines)("turns each input into its output on the %s engine, once", (engine) => {
    const folder = scratchProject(inputsOf(transform));
    const args = ["migrate", "--transform", transform, "--engine", engine];

    expect(soundshift(folder, ...args, "--write").status).toBe(0);
    for (const { file, output } of fixturesOf(transform)) expect(read(folder, file)).toBe(output);
    expect(soundshift(folder, ...args)).toMatchObject({ status: 0, stdout: "" });
  });

  test.each(["5.9", "7.1"] as const)("leaves code that TypeScript %s compiles", (version) => {
    expect(tsc(migratedProject(transform), version)).toEqual([]);
  });
});

// In these fixtures, every update that should end up guarded sets `ink` to a number or to "empty".
describe.each(["object-assign", "checked-spread"])("a typo after %s", (transform) => {
  const inkUpdate = /\bink(?=: (\d|"empty"))/;

  function typosThatCompile(folder: string) {
    const planted = fixturesOf(transform).flatMap(({ file }) => {
      const lines = read(folder, file).split("\n");
      write(folder, { [file]: lines.map((line) => line.replace(inkUpdate, "inkk")).join("\n") });
      return lines.flatMap((line, index) => (inkUpdate.test(line) ? `${file}(${index + 1},` : []));
    });
    const errors = tsc(folder);
    return {
      planted,
      missed: planted.filter((place) => !errors.some((error) => error.startsWith(place))),
    };
  }

  test("is a compile error, which it was not before", () => {
    const before = typosThatCompile(scratchProject(inputsOf(transform)));
    expect(before.planted.length).toBeGreaterThan(5);
    expect(before.missed).toEqual(before.planted);
    expect(typosThatCompile(migratedProject(transform)).missed).toEqual([]);
  });
});
