import { describe, expect, test } from "vitest";
import { REASONS } from "../../src/rewrite/reasons.ts";
import { TRANSFORMS } from "../../transforms/index.ts";
import { soundshift, tsc } from "../support/commands.ts";
import { read, repository, scratchProject } from "../support/scratch.ts";

/** Each `diff` block of a page, as a file before and after. */
function examplesIn(page: string) {
  return Array.from(page.matchAll(/^```diff\n([^]*?)^```/gm), ([, diff = ""], index) => {
    const without = (lines: RegExp) => diff.replace(lines, "").replace(/^[ +-]/gm, "");
    return { file: `src/${index}.tsx`, before: without(/^\+.*\n/gm), after: without(/^-.*\n/gm) };
  });
}

describe.each(TRANSFORMS)("the page of $name", ({ name }) => {
  const page = read(repository, `docs/transforms/${name}.md`);

  test("shows what the transform really does", () => {
    const examples = examplesIn(page);
    const inputs = Object.fromEntries(examples.map(({ file, before }) => [file, before]));
    const folder = scratchProject(inputs, { jsx: "preserve", types: ["react"] });

    expect(soundshift(folder, "migrate", "--transform", name, "--write").status).toBe(0);
    expect(examples.length).toBeGreaterThan(1);
    for (const { file, after } of examples) expect(read(folder, file)).toBe(after);
    expect(tsc(folder)).toEqual([]);
  });
});

const pages = [...TRANSFORMS.map(({ name }) => `transforms/${name}`), "guarantees"];

test.each(pages)("docs/%s.md quotes only reasons that a summary can give", (name) => {
  const page = read(repository, `docs/${name}.md`);
  const [, section = ""] = /^## Skipped sites\n([^]*?)^## /m.exec(page) ?? [];
  const [, ...quoted] = Array.from(section.matchAll(/^\| (\w.*?) +\|/gm), ([, cell = ""]) => cell);
  const isGiven = (cell: string) => Object.values(REASONS).some((each) => each.startsWith(cell));
  expect(quoted).not.toEqual([]);
  expect(quoted.filter((cell) => !isGiven(cell))).toEqual([]);
});
