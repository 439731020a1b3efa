// The notes under a report.
import { describe, expect, test } from "vitest";
import type { Notice } from "../../src/api.ts";
import { noticeLines } from "../../src/report/coverage.ts";
import { colorsFor } from "../../src/report/terminal.ts";

describe("notes", () => {
  const colors = colorsFor({} as NodeJS.WriteStream);
  const names = ["a", "b", "c", "d", "e"];

  test("with one cause are folded, and others are not", () => {
    const notices = names.flatMap((name, count): Notice[] => [
      {
        kind: "missing-dependencies",
        message: `${name} is not built.`,
        files: [`${name}/package.json`],
      },
      {
        kind: "file-skipped",
        message: `${name}.ts was left alone: ${count < 4 ? `an error at ${count}:1 (${name})` : "it is binary"}.`,
        files: [`${name}.ts`],
      },
    ]);
    expect(noticeLines([], notices, colors)).toEqual([
      "note a is not built. Likewise 4 more: b/package.json, c/package.json, d/package.json, …",
      "note a.ts was left alone: an error at 0:1 (a). Likewise 3 more: b.ts, c.ts, d.ts",
      "note e.ts was left alone: it is binary.",
    ]);
  });

  test("on different tools are not", () => {
    const notices = ["TypeScript", "oxlint", "oxfmt"].map((tool): Notice => ({
      kind: "tool-failed",
      message: `${tool} is not installed.`,
      files: [],
    }));
    expect(noticeLines([], notices, colors)).toHaveLength(3);
  });

  test("on the engine are folded too", () => {
    const projects = names.map((config) => ({
      config,
      engine: "ts-morph" as const,
      engineReason: "ES5",
      files: 1,
    }));
    expect(noticeLines(projects, [], colors)).toEqual([
      "note a ran on ts-morph: ES5. Likewise 4 more: b, c, d, …",
    ]);
  });
});
