import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { batchesOf, pathFinder } from "../../src/tools/command-paths.ts";

test("every file is on one command line, and no line is too long", () => {
  const names = fc.array(fc.string({ minLength: 1, maxLength: 40 }), { maxLength: 60 });
  const property = fc.property(names, (files) => {
    const fixed = ["node", "oxlint", "--fix"];
    const batches = batchesOf(files, fixed, 120);
    expect(batches.flat()).toEqual(files);
    for (const batch of batches)
      expect([...fixed, ...batch].map((word) => `"${word}"`).join(" ").length).toBeLessThan(120);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  "src/Pen.ts",
  ".\\src\\Pen.ts",
  "C:\\Temp\\copy\\src\\Pen.ts",
  "c:/temp/copy/src/pen.ts",
  "\\\\?\\C:\\Temp\\copy\\src\\Pen.ts",
])("on Windows, %s is mapped back", (shown) => {
  const places = new Map([["C:/Temp/copy/src/Pen.ts", "D:/desk/src/Pen.ts"]]);
  const pathOf = pathFinder(places, "C:/Temp/copy", path.win32);
  expect([pathOf(shown), pathOf(`${shown}x`)]).toEqual(["D:/desk/src/Pen.ts", undefined]);
});

test("files that differ by case stay apart, and an accent may come decomposed, as on macOS", () => {
  const files = ["/desk/pen.ts", "/desk/Pen.ts", "/desk/caf\u00e9.ts"];
  const pathOf = pathFinder(new Map(files.map((file) => [file, file])), "/desk", path.posix);
  expect(["pen.ts", "Pen.ts", "cafe\u0301.ts"].map(pathOf)).toEqual(files);
});
