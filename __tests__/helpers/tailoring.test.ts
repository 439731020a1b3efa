// The helper module holds what is used, grows, and replaces an unedited one of format 1.
import fc from "fast-check";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { declarationsIn } from "../../src/helpers/declarations.ts";
import { type HelperExport, helperFormatOf, helperModuleText } from "../../src/helpers/module.ts";
import { providesHelper } from "../../src/helpers/provided.ts";
import { grownHelperModule, tailoredHelperModule } from "../../src/helpers/tailored.ts";
import { upgradedHelperModule } from "../../src/helpers/upgrade.ts";
import { tsc } from "../support/commands.ts";
import { HELPER_EXPORTS, userOf } from "../support/helper-module.ts";
import { read, repository, scratchProject } from "../support/scratch.ts";

const FORMAT_1 = read(repository, "__testfixtures__/released/migrated/src/lib/objects.ts");
const KEYS = tailoredHelperModule(["keys"]);

const providedBy = (text: string) => HELPER_EXPORTS.filter((name) => providesHelper(text, name));
const namesIn = (text: string) => [...(declarationsIn(text)?.keys() ?? [])].sort();
const prettier = (options: object) => (text: string) =>
  format(text, { parser: "typescript", ...options });

const FORMATTERS = {
  none: async (text: string) => text,
  narrow: prettier({ printWidth: 50, trailingComma: "none", arrowParens: "avoid" }),
  terse: prettier({ useTabs: true, semi: false, singleQuote: true, printWidth: 200 }),
  windows: prettier({ endOfLine: "crlf" }),
};
const withoutInterfaces = async (text: string) =>
  text.replace(/^(export )?interface (\w+(?:<\w>)?) \{/gm, "$1type $2 = {");

test("the format is read from the marker, below a header or a byte order mark", () => {
  const texts = [FORMAT_1, KEYS, `\uFEFF${KEYS}`, `/* MIT */\n${KEYS}`, `f(); ${KEYS}`, ""];
  expect(texts.map(helperFormatOf)).toEqual([1, 2, 2, 2, undefined, undefined]);
});

describe("a tailored module", () => {
  test("for keys has at most 40 lines, at a width of 80 too", async () => {
    for (const text of [KEYS, await prettier({ printWidth: 80 })(KEYS)])
      expect(text.split("\n").length).toBeLessThanOrEqual(40);
  });

  test("for every helper is the whole module, with fewer exports", () => {
    const withoutExports = (text: string) => text.replace(/^export /gm, "");
    expect(withoutExports(tailoredHelperModule(HELPER_EXPORTS))).toBe(
      withoutExports(helperModuleText()),
    );
  });
});

test("the whole module exports every name of format 1", () => {
  const exportsOf = (text: string) =>
    [...(declarationsIn(text)?.values() ?? [])].flatMap((each) =>
      each.isExported ? each.name : [],
    );
  expect(exportsOf(FORMAT_1)).toContain("NoUndefined");
  expect(exportsOf(helperModuleText())).toEqual(expect.arrayContaining(exportsOf(FORMAT_1)));
});

test("growing in any order, between reformattings, keeps the text and compiles", async () => {
  const helpers = fc.shuffledSubarray(HELPER_EXPORTS, { minLength: 1, maxLength: 3 });
  const tidy = fc.constantFrom(...Object.values(FORMATTERS), withoutInterfaces);
  const steps = fc.array(fc.tuple(tidy, helpers), { minLength: 1, maxLength: 3 });
  const modules: [string, HelperExport[]][] = [];

  const grows = fc.asyncProperty(helpers, steps, async (first, later) => {
    let text = tailoredHelperModule(first);
    let used = first;
    for (const [tidied, wanted] of later) {
      const before = await tidied(text);
      text = grownHelperModule(before, wanted) ?? "refused";
      used = HELPER_EXPORTS.filter((name) => used.includes(name) || wanted.includes(name));

      expect(text.replace(/^export /gm, "").startsWith(before.replace(/^export /gm, ""))).toBe(
        true,
      );
      expect(new Set(text.match(/\r?\n/g)).size).toBe(1);
      expect(providedBy(text)).toEqual(used);
      expect(namesIn(text)).toEqual(namesIn(tailoredHelperModule(used)));
      expect(grownHelperModule(text, used)).toBe(text);
    }
    modules.push([text, used]);
  });
  await fc.assert(grows, { seed: 9, numRuns: 25 });

  const files = modules.flatMap(([text, used], index) => [
    [`src/module${index}.ts`, text],
    [`src/user${index}.ts`, userOf(used, `./module${index}`)],
  ]);
  const options = { declaration: true, noUnusedLocals: true, lib: ["es5"] };
  expect(tsc(scratchProject(Object.fromEntries(files), options))).toEqual([]);
});

describe("growing", () => {
  test("keeps a person's edits, to a shared type too", () => {
    const edited = `${KEYS.replace("| RegExp", "| RegExp | URL")}export const mine = 1; // end`;
    const grown = grownHelperModule(edited, ["entries"]) ?? "";
    expect(grown.startsWith(`${edited}\n`)).toBe(true);
    expect(providedBy(grown)).toEqual(["keys", "entries"]);
  });

  test("exports a helper again that was made private", () => {
    expect(grownHelperModule(KEYS.replace(/^export /gm, ""), ["keys"])).toBe(KEYS);
  });

  test("uses the types that a deleted helper left behind", () => {
    const grown = grownHelperModule(KEYS.replace(/^export const keys.*/m, ""), ["entries"]);
    expect(providedBy(grown ?? "")).toEqual(["entries"]);
  });

  test("is not hindered by a name that the new code has only as a parameter", () => {
    expect(grownHelperModule(`${KEYS}const value = 1;\n`, ["update"])).toBeDefined();
  });

  test.each([
    ["format 1", FORMAT_1],
    ["a later format", KEYS.replace("format 2", "format 3")],
    ["a syntax error", `${KEYS}const = ;`],
    ["a person's own helper", `${KEYS}export const assign = () => {};`],
    ["a person's own type", `${KEYS}type Patch<T> = T[];`],
    ["an imported name", `${KEYS}import type { Falsy } from "./falsy";`],
    ["a destructured name", `${KEYS}const { assign } = lodash;`],
    ["a name given to another export", `${KEYS}export { keys as assign };`],
    ["a shared type with other parameters", KEYS.replace("type Name<K>", "type Name<K, L>")],
  ])("is refused for %s", (_, text) => {
    expect(grownHelperModule(text, ["assign"])).toBeUndefined();
  });

  test("is refused where a person's declaration hides any global that the module uses", () => {
    const shipped = declarationsIn(helperModuleText()) ?? new Map();
    const mentioned = new Set<string>([...shipped.values()].flatMap((each) => [...each.mentions]));
    const library = read(repository, "node_modules/typescript-5.9/lib/lib.es5.d.ts");
    const globals = [...mentioned].filter((name) =>
      new RegExp(`^(declare )?(type|interface|var) ${name}\\b`, "m").test(library),
    );
    const growsBeside = (name: string) =>
      grownHelperModule(`${tailoredHelperModule([])}class ${name} {}`, HELPER_EXPORTS);
    expect(globals).toContain("Partial");
    expect(globals.filter(growsBeside)).toEqual([]);
  });
});

describe("what a module provides", () => {
  test.each(Object.entries(FORMATTERS))("is the same after the formatter %s", async (_, tidied) => {
    expect(providedBy(await tidied(helperModuleText()))).toEqual(HELPER_EXPORTS);
    expect(providedBy(await tidied(FORMAT_1))).toEqual(HELPER_EXPORTS.slice(1));
  });

  test.each([
    ["export const keys: Mine = Object.keys;", true],
    ["const keys = <Keys>Object.keys; export { keys };", true],
    ["const keys = Object.keys;", false],
    ["// export const keys = Object.keys;", false],
    ["export let keys = Object.keys;", false],
    ["export const keys = Object.values;", false],
    ["export const keys = Object[keys];", false],
    ["export const keys = Object.keys.bind(null);", false],
    ["export const { keys } = Object.keys;", false],
    ["export declare const keys: Keys;", false],
    ['import Object from "./mine"; export const keys = Object.keys;', false],
    ["export const keys = Object.keys; }", false],
  ])("%s: %s", (text, isProvided) => {
    expect(providesHelper(text, "keys")).toBe(isProvided);
  });

  test("is not an ownKeys that has been changed", () => {
    const edited = helperModuleText().replace("?.ownKeys ??", "?.keys ??");
    expect(providesHelper(edited, "ownKeys")).toBe(false);
  });
});

describe("upgrading", () => {
  test.each(Object.entries(FORMATTERS))("follows the formatter %s", async (name, tidied) => {
    const expected = name === "windows" ? KEYS.replaceAll("\n", "\r\n") : KEYS;
    expect(upgradedHelperModule(await tidied(FORMAT_1), ["keys"])).toBe(expected);
  });

  test("accepts the .mts form, and braces that a linter added", () => {
    const text = FORMAT_1.replaceAll("= <T>(", "= <T,>(").replace(" continue;", " { continue; }");
    expect(upgradedHelperModule(text, ["keys"])).toBe(KEYS);
  });

  test("keeps what stands above the marker", () => {
    const header = "\uFEFF/* Copyright $& the authors. */\n\n";
    expect(upgradedHelperModule(header + FORMAT_1, ["keys"])).toBe(header + KEYS);
  });

  test.each([
    ["an added export", `${FORMAT_1}export const mine = 1;\n`],
    ["an added comment", FORMAT_1.replace("function spread", "// Keep.\n$&")],
    ["a changed type", FORMAT_1.replace("| RegExp", "| URL")],
    ["a changed modifier", FORMAT_1.replace("-readonly", "readonly")],
    ["a changed value", FORMAT_1.replace("writable: true", "writable: false")],
    ["a changed template", FORMAT_1.replace("`${K}`", "`_${K}`")],
    ["a dropped keyword", FORMAT_1.replace("declare class", "class")],
    ["a syntax error", `${FORMAT_1}}`],
    ["format 2", KEYS],
  ])("is refused for %s", (_, text) => {
    expect(upgradedHelperModule(text, ["keys"])).toBeUndefined();
  });
});
