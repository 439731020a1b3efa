import { expect, test } from "vitest";
import { check, migrate } from "../../src/index.ts";
import { engines } from "../support/commands.ts";
import { changedFiles, noticesOf } from "../support/outcomes.ts";
import { compilerOptions, scratchFolder } from "../support/scratch.ts";

const SEND = "/** @param {Headers} all */\nexport const send = (all) => ({ ...all, a: 1 });\n";
const FILES = {
  "src/plain.js": SEND,
  "src/in.mjs": `// @ts-check\n${SEND}`,
  "src/out.js": `// @ts-nocheck\n${SEND}`,
};

test.each([
  ["jsconfig.json", { checkJs: true }, ["src/in.mjs", "src/plain.js"]],
  ["jsconfig.json", {}, ["src/in.mjs"]],
  ["tsconfig.json", { checkJs: true }, ["src/in.mjs", "src/plain.js"]],
  ["tsconfig.json", { allowJs: true }, ["src/in.mjs"]],
])("check reads what a %s with %j checks", async (name, options, expected) => {
  const config = { compilerOptions: { ...compilerOptions, ...options }, include: ["src"] };
  const cwd = scratchFolder({ ...FILES, [name]: config });
  for (const engine of engines)
    expect((await check({ cwd, engine })).findings.map(({ file }) => file)).toEqual(expected);
});

test("a directive does nothing without allowJs, and the run does not pass for clean", async () => {
  const cwd = scratchFolder({ ...FILES, "tsconfig.json": { compilerOptions } });
  await expect(check({ cwd })).rejects.toThrow(/^No file could be read/);
});

test("migrate leaves it alone, and says so", async () => {
  const cwd = scratchFolder({
    "tsconfig.json": { compilerOptions: { ...compilerOptions, checkJs: true } },
    "src/tag.js": "export const tag = Object.assign({}, { id: 1 }, { id: 'a' });\n",
  });
  const result = await migrate({ cwd });
  expect(changedFiles(result)).toEqual([]);
  expect(noticesOf(result)).toEqual([
    "1 JavaScript file was left alone (src/tag.js). Only TypeScript is migrated.",
  ]);
});
