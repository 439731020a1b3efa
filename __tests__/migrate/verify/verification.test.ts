// What the compiler's verdict does to a rewrite. Every project here is migrated and then compiled.
import { describe, expect, test } from "vitest";
import { migrate, type MigrateOptions } from "../../../src/index.ts";
import { REASONS } from "../../../src/rewrite/reasons.ts";
import { engines, soundshift, tsc } from "../../support/commands.ts";
import { EMITTING, GUARDED, PEN, SITES, tsconfig } from "../../support/monorepo.ts";
import { changedFiles, noticesOf, skipsOf } from "../../support/outcomes.ts";
import { read, scratchFolder } from "../../support/scratch.ts";

const STOCK = `${PEN}declare const pen: Pen;\n`;
const KEYS_ONLY = "satisfies KeysOf<Pen>";

function project(sources: Record<string, string>, options: object = {}) {
  const files = Object.entries(sources).map(([name, text]) => [`src/${name}`, text]);
  return scratchFolder({ "tsconfig.json": tsconfig(options), ...Object.fromEntries(files) });
}

describe.each(engines)("on the %s engine", (engine) => {
  /** Also holds each run to the same errors as before, and to leaving nothing for a second one. */
  async function migrated(
    sources: Record<string, string>,
    options = {},
    more: MigrateOptions = {},
  ) {
    const cwd = project(sources, options);
    const errors = () => tsc(cwd).map((line) => line.replace(/\(\d+,\d+\)(.*?TS\d+).*/, "$1"));
    const before = errors();
    const result = await migrate({ cwd, engine, write: true, ...more });
    expect(errors()).toEqual(before);
    expect((await migrate({ cwd, engine, ...more })).patch).toBe("");
    return { result, before, text: (name: string) => read(cwd, `src/${name}`) };
  }

  test("only the edit at fault is withdrawn, with the compiler's message", async () => {
    const { result, text } = await migrated({
      "a.ts": `${STOCK}Object.assign(pen, { inc: 0 });\n${SITES}`,
    });
    expect(text("a.ts")).toContain(`Object.assign(pen, { inc: 0 });\n${GUARDED}`);
    expect(result.sites[0]).toMatchObject({
      reason: REASONS.doesNotCompile,
      compilerError: {
        file: "src/a.ts",
        line: 3,
        column: 22,
        message: expect.stringContaining("inc"),
      },
    });
  });

  test("no guard is tried around a computed key that its type lacks", async () => {
    const keys = 'const brand = Symbol();\nconst tag = "tag";\nconst known = "capped";\n';
    const sites = ["brand", "tag", "known"].map(
      (key) => `void { ...pen, [${key}]: true, ink: 0 };\n`,
    );
    const method = "void { ...pen, [tag]: true, get ink() { return 0; } };\n";
    const { result, text } = await migrated({ "a.ts": STOCK + keys + sites.join("") + method });
    expect(text("a.ts").match(/satisfies \w+/g)).toEqual([
      "satisfies Partial",
      "satisfies Partial",
      "satisfies Pen",
    ]);
    expect(skipsOf(result)).toEqual({ "src/a.ts:9": REASONS.scattered });
  });

  test("files too large to check in place are judged like any other", async () => {
    const padding = `// ${"-".repeat(2 ** 22)}\n`;
    const { result, text } = await migrated(
      { "a.ts": `${STOCK}Object.assign(pen, { inc: 0 });\n${SITES}${padding}` },
      EMITTING,
    );
    expect(text("a.ts").includes(GUARDED)).toBe(true);
    expect(result.sites[0]?.reason).toBe(REASONS.doesNotCompile);
  });

  test("a guard whose type has been narrowed away is not written", async () => {
    const source = `export function fail(code?: number) {
  let failure: {
    message: string;
    code?: number;
  } | null = null;
  failure = { message: "no", ...(code && { code }) };
  return failure.message;
}
`;
    const { result, text } = await migrated({ "a.ts": source });
    expect(text("a.ts")).not.toContain("typeof failure");
    expect(result.sites.filter(({ reason }) => reason === REASONS.unnameable)).toHaveLength(1);
  });

  test("an error two files away is traced to its edit among many", async () => {
    const labels = ["a", "b", "c", "d", "e"].map(
      (name) => `export const ${name} = Object.assign({}, { size: 1 }, { size: "A4" });\n`,
    );
    const { result } = await migrated({
      "labels.ts": labels.join(""),
      "all.ts":
        'import { a, b, c, d, e } from "./labels";\nexport const all = [a, b, c, d, e] as const;\n',
      "use.ts": 'import { all } from "./all";\nexport const size: number = all[3].size;\n',
    });
    expect(skipsOf(result)).toEqual({ "src/labels.ts:4": REASONS.breaksOtherCode });
    expect(result.sites[3]?.compilerError).toMatchObject({
      file: "src/use.ts",
      line: 2,
      code: 2322,
    });
  });

  test("the next candidate is tried, and an exported type stays as it was", async () => {
    const { text } = await migrated({
      "a.ts": `${STOCK}export const shut = { ...pen, capped: true };
export function local(): void {
  const draft = { ...pen, capped: true };
  draft.capped = false;
}
export const dry = { ...pen, ink: 0 };\n`,
    });
    expect(text("a.ts").match(/satisfies [^;]*/g)).toEqual([KEYS_ONLY, KEYS_ONLY, "satisfies Pen"]);
  });

  test("no guard narrows an export, by whatever way its type is inferred", async () => {
    const shut = "{ ...pen, capped: true }";
    const exports = [
      `export const mapped = [1].map(() => (${shut}));`,
      `export const passed = same(${shut});`,
      `export const built = new Set([${shut}]);`,
      `export const awaited = Promise.resolve().then(async () => (${shut}));`,
      `export const nested = same({ id: 1, pen: ${shut} });`,
      `export const { capped: unpacked } = same(${shut});`,
      `export class Case { pen = same(${shut}); }`,
      `const unseen = ${shut};\nexport const both = { unseen, dry: { ...pen, ink: 0 } };`,
      `export default { ...pen, ink: 0 };\nexport function make() {}\nmake.sample = ${shut};`,
      `const inner = ${shut};\ndeclare const box: { id: number; pen: Pen };\nexport const outer = { ...box, pen: inner };`,
    ];
    const sources = exports.map((each, index) => [
      `${index}.ts`,
      `${STOCK}declare function same<T>(value: T): T;\n${each}\n`,
    ]);
    const cwd = project(Object.fromEntries(sources), EMITTING);
    const declarations = () => [
      tsc(cwd),
      exports.map((_, index) => read(cwd, `dist/${index}.d.ts`)),
    ];
    const before = declarations();
    const { sites } = await migrate({ cwd, engine, write: true });
    expect(sites.filter(({ reason }) => reason && reason !== REASONS.noDestination)).toEqual([]);
    expect(declarations()).toEqual(before);
  });

  test("a type that a helper corrects excuses no other change", async () => {
    const { text } = await migrated({
      "a.ts": `${STOCK}declare const extra: { id: number } | undefined;
export const merged = [1].map(() => Object.assign({}, pen, { capped: true }, extra));
const unseen = { ...pen, capped: true };
export const shown = { unseen };\n`,
    });
    expect(text("a.ts")).toContain("merge({}, pen");
    expect(text("a.ts").match(/satisfies KeysOf<Pen>/g)).toHaveLength(2);
  });

  test("errors from before stop nothing, and none is hidden", async () => {
    const { result, before, text } = await migrated({
      "a.ts": `${STOCK}export const wrong: string = 1;\n${SITES}export const lost = { ...pen, ink: missing };\n`,
      "b.ts": 'export const size: string[] = [Object.assign({}, { a: 1 }, { a: "x" }).a.trim()];\n',
    });
    expect(before).toHaveLength(3);
    expect(text("a.ts")).toContain(GUARDED);
    expect(text("a.ts")).toContain("{ ...pen, ink: missing } satisfies Pen");
    expect(skipsOf(result)).toEqual({ "src/b.ts:1": REASONS.hidesError });
  });

  test("a `@ts-expect-error` neither becomes unused nor swallows a check", async () => {
    const { result } = await migrated({
      "a.ts": `${STOCK}const label = Object.assign({}, { size: 1 }, { size: "A4" });
// @ts-expect-error
label.size.trim();
// @ts-expect-error
export const wrong: string = { ...pen, ink: 0 }.ink;\n`,
      "b.ts": `// @ts-nocheck\n${STOCK}Object.assign(pen, { ink: 0 });\n`,
    });
    expect(skipsOf(result)).toEqual({
      "src/a.ts:3": REASONS.breaksOtherCode,
      "src/a.ts:7": REASONS.errorsSuppressed,
      "src/b.ts:4": REASONS.errorsSuppressed,
    });
  });

  test("a declaration error counts where declarations are emitted", async () => {
    const sources = {
      "a.ts": 'const sizes = { a: 1 };\nexport const names = Object.keys(sizes) as "a"[];\n',
    };
    const isolated = await migrated(sources, { declaration: true, isolatedDeclarations: true });
    expect(isolated.result.sites).toMatchObject([
      { status: "skipped", compilerError: { code: 9010 } },
    ]);
    const plain = await migrate({ cwd: project(sources), engine });
    expect(plain.sites).toMatchObject([{ status: "rewritten" }]);
  });

  test("a type that cannot be named is blamed on the edit that brought it in", async () => {
    const { result, text } = await migrated(
      {
        "node_modules/desk/index.d.ts": `import type { Nib } from "nibs";
export interface Quill { nib: Nib; ink: number }
export declare const quill: Quill;
export declare function stock<T = { width: number }>(): T;\n`,
        "node_modules/desk/node_modules/nibs/index.d.ts":
          "export interface Nib { width: number }\n",
        "a.ts": `import { quill, stock } from "desk";
export const sharp = { ...quill, nib: stock() };\n`,
        "b.ts": 'export const label = Object.assign({}, { size: 1 }, { size: "A4" });\n',
      },
      { declaration: true },
    );
    expect(Object.keys(skipsOf(result))).toEqual(["src/a.ts:2"]);
    expect(result.sites[0]?.compilerError?.message).toContain("cannot be named");
    expect(text("b.ts")).toContain("merge(");
  });

  test("a file with a syntax error is named and left alone", async () => {
    const broken = `${PEN + SITES}export const = ;\n`;
    const { result, text } = await migrated({ "a.ts": PEN + SITES, "broken.ts": broken });
    expect([text("a.ts"), text("broken.ts")]).toEqual([expect.stringContaining(GUARDED), broken]);
    expect(noticesOf(result)[0]).toMatch(
      /^src\/broken\.ts was left alone: it has a syntax error at 6:/,
    );
  });
});

describe("no helper is imported", () => {
  const CALL = "Object.assign(pen, { ink: 0 })";
  const CHECKED = "Object.assign(pen, { ink: 0 } satisfies Partial<Pen>)";
  const RUNNERS = "declare const vi: any, jest: any, page: any;\n";

  test.each([
    ["into a vi.mock factory", `${STOCK + RUNNERS}vi.mock("./b", () => ${CALL});\n`],
    ["into a jest.mock factory", `${STOCK + RUNNERS}jest.mock("./b", function () { ${CALL}; });\n`],
    ["into vi.hoisted", `${STOCK + RUNNERS}vi.hoisted(() => [1].map(() => ${CALL}));\n`],
    ["into the browser", `${STOCK + RUNNERS}const run = () => ${CALL};\npage.evaluate(run);\n`],
    ["into a worklet", `${STOCK}function step() { "worklet"; ${CALL}; }\n`],
    ["into a global script", `${STOCK.replace("export ", "")}${CALL};\n`],
  ])("%s", async (_, source) => {
    const cwd = project({ "a.ts": source });
    expect(changedFiles(await migrate({ cwd, write: true }))).toEqual(["src/a.ts"]);
    expect(read(cwd, "src/a.ts")).toBe(source.replace(CALL, CHECKED));
  });

  test("with --types-only, which says what it costs", async () => {
    const source = `${STOCK}${CALL};\nexport const names = Object.keys(pen) as (keyof Pen)[];\n`;
    const cwd = project({ "a.ts": source });
    const result = await migrate({ cwd, typesOnly: true, write: true });
    expect(changedFiles(result)).toEqual(["src/a.ts"]);
    expect(read(cwd, "src/a.ts")).toBe(source.replace(CALL, CHECKED));
    expect(skipsOf(result)).toEqual({ "src/a.ts:4": REASONS.typesOnly });
  });
});

test("a file that nests spreads past the limit is named and left alone", async () => {
  const nested = (depth: number) =>
    `interface Link { next?: Link }\nexport const f = (link: Link) => [${"{ ...link, next: ".repeat(depth)}link${" }".repeat(depth)}].length;\n`;
  const result = await migrate({ cwd: project({ "a.ts": nested(40), "b.ts": nested(41) }) });
  expect(changedFiles(result)).toEqual(["src/a.ts"]);
  expect(noticesOf(result)[0]).toBe(
    "src/b.ts was left alone: it nests more spreads than the limit of 40.",
  );
});

test("an ignore comment covers the next statement, for the transforms that it names", async () => {
  const source = `${STOCK}// soundshift-ignore -- a reason
export const a = [
  { ...pen, ink: 1 },
];
/* soundshift-ignore typed-keys, object-assign */
Object.assign(pen, { ink: 2 });
// soundshift-ignore object-assign
export const b = { ...pen, ink: 3 };
export const text = "// soundshift-ignore";
export const c = { ...pen, ink: 4 };\n`;
  const { sites } = await migrate({ cwd: project({ "a.ts": source }) });
  expect(sites.map(({ line, reason }) => [line, reason])).toEqual([
    [5, REASONS.ignored],
    [8, REASONS.ignored],
    [10, null],
    [12, null],
  ]);
});

test("the summary shows where the checked form does not compile, and why", () => {
  const cwd = project({ "a.ts": `${STOCK}Object.assign(pen, { ink: "none" });\n` });
  const { status, stdout, stderr } = soundshift(cwd, "migrate");
  expect([status, stdout]).toEqual([0, ""]);
  expect(stderr).toMatch(new RegExp(`${REASONS.doesNotCompile}\\n +src/a.ts:3:20\\n`));
  expect(stderr).toContain("Type 'string' is not assignable to type 'number'.");
});
