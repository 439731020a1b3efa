// Vue and Svelte components, with the frameworks' real tooling and their own checkers as the judges.
import { describe, expect, test } from "vitest";
import { check, type CheckResult, migrate } from "../../src/index.ts";
import { REASONS } from "../../src/rewrite/reasons.ts";
import { engines, soundshift } from "../support/commands.ts";
import { changedFiles, noticesOf, skipsOf } from "../support/outcomes.ts";
import { compilerOptions, type Files, read, write } from "../support/scratch.ts";
import { PASSES, projectWith, run } from "../support/tools.ts";

const VUE = { typescript: "", vue: "", "vue-tsc": "" };
const SVELTE = { typescript: "", svelte: "", "svelte-check": "" };
const PEN = "export interface Pen { ink: number; cap: boolean }\nexport declare const pen: Pen;\n";
const RETYPED = 'export const tag = Object.assign({}, { id: 1 }, { id: "a" });\n';

const project = (packages: Record<string, string>, files: Files, include = ["src"]) =>
  projectWith(packages, {
    "tsconfig.json": { compilerOptions: { ...compilerOptions, jsx: "preserve" }, include },
    "src/pen.ts": PEN,
    ...files,
  });

/** Each finding with the text that it points at, read from the file itself. */
const pointedAt = (cwd: string, { findings }: CheckResult) =>
  findings.map(({ file, line, column, endColumn }) => {
    const text = read(cwd, file).split("\n")[line - 1];
    return `${file}:${line} ${text?.slice(column - 1, endColumn - 1)}`;
  });
const withTypos = (files: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replaceAll("ink: 9", "inkk: 9")]),
  );
const markupOf = (text: string) => text.replace(/(<script.*>)[^]*?<\/script>/g, "$1");

const VUE_FILES = {
  "src/Both.vue": `<script setup lang="ts">
const second = () => { Object.assign(pen, { ink: 9 }); };
</script>
<script lang="ts">
import { pen } from "./pen";
export const first = (): (typeof pen)[] => [pen].map((each) => ({ ...each, ink: 9 }));
</script>
<template><b @click="second" /></template>
`,
  "src/Generic.vue": `<template>\r\n  <b title="é🖊️" :style="{ ...{ top: 1 }, left: 2 }">{{ item }}</b>\r\n</template>\r
<script setup lang="ts" generic="T extends { id: number }">\r
  import { ref } from 'vue'\r
  import type { Pen } from './pen'\r
  defineProps<{ item: T }>()\r
  const spare = ref<Pen[]>([])\r
  spare.value = spare.value.map((each) => ({ ...each, ink: 9 }))\r
  const drain = (pen: Pen) => { Object.assign(pen, { ink: 9 }) }\r
</script>\r
`,
  "src/Options.vue": `<script lang="tsx">
import { defineComponent } from "vue";
import { pen } from "./pen";
export default defineComponent({
  data: () => ({ pens: [pen] }),
  methods: { refill() { this.pens = this.pens.map((each) => ({ ...each, ink: 9 })); } },
});
</script>
`,
};

const SVELTE_FILES = {
  "src/Legacy.svelte": `<script lang="ts">
	import { writable } from "svelte/store";
	import type { Pen } from "./pen";
	export let pen: Pen;
	const [held, listed] = [writable(pen), (pens: Pen[]) => pens];
	$: full = listed([$held].map((each) => ({ ...each, ink: 9 })));
</script>

<b title="é🖊️">{full.length}</b>
`,
  "src/Runes.svelte": `<script module lang="ts">
	import type { Pen } from "./pen";
	export const refilled = (pens: Pen[]): Pen[] => pens.map((each) => ({ ...each, ink: 9 }));
</script>

<script lang="ts" generics="T extends Array<Pen>">
	let { pen, rest }: { pen: Pen; rest: T } = $props();
	const drain = () => { Object.assign(pen, { ink: 9 }); };
</script>

<button onclick={drain} {...{ ...{ id: "a" }, title: "b" }}>{rest.length}</button>
`,
};

describe.each([
  {
    name: "Vue",
    packages: VUE,
    files: VUE_FILES,
    checker: ["vue-tsc", "-p", "."],
    places: ["Both.vue:2", "Both.vue:6", "Generic.vue:9", "Generic.vue:10", "Options.vue:6"],
    imports: ["src/Generic.vue", "'vue'\r\n  import { assign } from './soundshift'\r\n"],
  },
  {
    name: "Svelte",
    packages: SVELTE,
    files: SVELTE_FILES,
    checker: ["svelte-check", "--tsconfig", "tsconfig.json", "--output", "machine"],
    places: ["Legacy.svelte:6", "Runes.svelte:3", "Runes.svelte:8"],
    imports: ["src/Runes.svelte", '>\n\timport { assign } from "./soundshift";\n\n\tlet { pen'],
  },
])("$name", ({ packages, files, checker: [tool = "", ...args], places, imports }) => {
  test.each(engines)("check points into each form of script, on %s", async (engine) => {
    const cwd = project(packages, withTypos(files), ["src/**/*.vue", "src/**/*.svelte"]);
    const result = await check({ cwd, engine });
    expect(pointedAt(cwd, result)).toEqual(places.map((place) => `src/${place} inkk: 9`));
    expect(noticesOf(result)).toEqual([]);
  });

  test("migrate guards every script, and the framework's checker rejects each typo", async () => {
    const cwd = project(packages, files);
    const result = await migrate({ cwd, write: true, allowDirty: true, timings: true });
    const guarded = result.sites.filter(({ status }) => status === "rewritten");
    expect(guarded.map(({ file, line }) => `${file}:${line}`)).toEqual(
      places.map((place) => `src/${place}`),
    );
    expect(JSON.stringify(result.timings)).toContain(tool);
    expect(result.notices.map(({ kind }) => kind)).toEqual(["no-undo"]);
    const after = Object.fromEntries(Object.keys(files).map((name) => [name, read(cwd, name)]));
    expect(Object.values(after).map(markupOf)).toEqual(Object.values(files).map(markupOf));
    expect(after[imports[0] ?? ""]).toContain(imports[1]);
    expect(run(cwd, tool, ...args)).toEqual(PASSES);
    expect(changedFiles(await migrate({ cwd, projectTools: false }))).toEqual([]);

    write(cwd, withTypos(after));
    const errors = run(cwd, tool, ...args).output.match(/^\S.*\berror\b.*inkk/gim);
    expect(errors).toHaveLength(places.length);
  });
});

test("svelte2tsx serves as well as the copy in svelte-check", async () => {
  const cwd = project({ typescript: "", svelte: "", svelte2tsx: "" }, withTypos(SVELTE_FILES));
  expect((await check({ cwd })).findings).toHaveLength(3);
});

test("a template is a dependent, of a module and of its own script", async () => {
  const twice = "const twice = (id: number) => id * 2;";
  const cwd = project(
    { ...VUE, ...SVELTE },
    {
      "src/a.ts": RETYPED,
      "src/b.ts": RETYPED,
      "src/free.ts": RETYPED,
      "src/A.vue": `<script setup lang="ts">\nimport { tag } from "./a";\n${twice}\n</script>\n<template>{{ twice(tag.id) }}</template>\n`,
      "src/B.svelte": `<script lang="ts">\nimport { tag } from "./b";\n${twice}\n</script>\n{twice(tag.id)}\n`,
      "src/Own.svelte": `<script lang="ts">\n${RETYPED.replace("export ", "")}${twice}\n</script>\n{twice(tag.id)}\n`,
    },
  );
  await migrate({ cwd, write: true, allowDirty: true, projectTools: false });
  const usesHelper = (name: string) => read(cwd, `src/${name}`).includes("./soundshift");
  expect(["a.ts", "b.ts", "Own.svelte", "free.ts"].filter(usesHelper)).toEqual(["free.ts"]);
});

test("what Vue's compiler reads as syntax, or a template could see, is left alone", async () => {
  const cwd = project(VUE, {
    "src/Macro.vue": `<script setup lang="ts">
import { pen, type Pen } from "./pen";
withDefaults(defineProps<Partial<Pen>>(), { ...pen, ink: 9 });
</script>\n`,
    "src/Shadow.vue": `<script setup lang="ts">
import { pen } from "./pen";
defineProps<{ assign: string }>();
Object.assign(pen, pen);
</script>
<template>{{ assign }}</template>\n`,
  });
  const transforms = ["object-assign", "checked-spread"];
  expect(skipsOf(await migrate({ cwd, projectTools: false, transforms }))).toEqual({
    "src/Macro.vue:3": REASONS.readByFramework,
    "src/Shadow.vue:4": REASONS.notInComponent,
  });
});

test("SvelteKit gets its helpers in src/lib, and nothing retypes a route's data unseen", async () => {
  const route = `import { pen } from "../pen";
export const load: () => object = () => {
  Object.assign(pen, { ink: 9 });
  return { tag: Object.assign({}, { id: 1 }, { id: "a" }) };
};\n`;
  const cwd = project(
    {},
    {
      "package.json": { devDependencies: { "@sveltejs/kit": "*" } },
      "src/lib/index.ts": "export {};\n",
      "src/routes/+page.server.ts": route,
    },
  );
  const result = await migrate({ cwd });
  expect(skipsOf(result)).toEqual({ "src/routes/+page.server.ts:4": REASONS.feedsPage });
  expect(changedFiles(result)).toContain("src/lib/soundshift.ts");
});

test("the helpers come through an alias where the file already loads code through it", async () => {
  const drain = (imported: string) => `${imported} from "@/pen";
export function drain(pen: Pen) { Object.assign(pen, { ink: 0 }); }\n`;
  const cwd = project(VUE, {
    "tsconfig.json": { compilerOptions: { ...compilerOptions, paths: { "@/*": ["./src/*"] } } },
    "src/a/Desk.vue": `<script lang="ts">\n${drain("import { pen, type Pen }")}</script>\n`,
    "src/a/drain.ts": drain("import type { Pen }"),
  });
  const { patch } = await migrate({ cwd, projectTools: false });
  expect(patch.match(/(?<=^\+import \{ assign \} from ).*/gm)).toEqual(['"@/soundshift";']);
  expect(patch).toContain("Object.assign(pen, { ink: 0 } satisfies Partial<Pen>)");
});

test("a formatted component stays formatted", async () => {
  const cwd = project(
    { ...VUE, prettier: "" },
    {
      ".prettierrc": { vueIndentScriptAndStyle: true, printWidth: 60 },
      "src/Desk.vue": `<script setup lang="ts">
  import { pen } from "./pen";
  const all = [pen].map((each) => ({ ...each, ink: 9 }));
</script>\n`,
    },
  );
  expect(run(cwd, "prettier", "--check", "src/Desk.vue")).toEqual(PASSES);
  await migrate({ cwd, write: true, allowDirty: true });
  expect(read(cwd, "src/Desk.vue")).toContain("satisfies");
  expect(run(cwd, "prettier", "--check", "src/Desk.vue")).toEqual(PASSES);
});

describe("no silent pass", () => {
  test("each kind that was not read is counted, and no export is corrected behind its back", async () => {
    const cwd = project(
      { svelte: "", svelte2tsx: "" },
      {
        ...VUE_FILES,
        "src/tag.ts": RETYPED,
        "src/Broken.svelte": '<script lang="ts"></script>{#if}',
        "src/page.astro": "---\n---\n",
      },
    );
    const result = await migrate({ cwd, projectTools: false });
    expect(noticesOf(result)).toEqual([
      expect.stringMatching(/^src\/Broken.svelte was left alone: it could not be parsed \(/),
      "3 .vue files were not read (such as src/Both.vue). Install vue-tsc 2.1 or later.",
      "1 .astro file was not read (src/page.astro). soundshift does not support this kind of file.",
    ]);
    expect(result.patch).not.toContain("soundshift");
    expect(Object.values(skipsOf(result))).toContain(REASONS.unverifiableExport);
  });

  test.each([
    ["src/page.astro", /1 \.astro file was not read/],
    ["src/Desk.svelte", /Install svelte, and svelte-check or svelte2tsx/],
    ["src/plain.js", /only under "checkJs"/],
  ])("a run that could read nothing but %s exits 2", (name, cause) => {
    const cwd = project({}, { "src/pen.ts": undefined, "src/env.d.ts": "", [name]: "" });
    expect(soundshift(cwd, "check")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(cause),
    });
  });
});
