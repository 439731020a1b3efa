// What holds for every guard, whichever transform writes it.
import { describe, expect, test } from "vitest";
import { check, migrate, type MigrateOptions } from "../../src/index.ts";
import { REASONS } from "../../src/rewrite/reasons.ts";
import { engines, tsc } from "../support/commands.ts";
import { fixturesOf } from "../support/fixtures.ts";
import { read, scratchProject } from "../support/scratch.ts";

const JOB = `interface Job { name: string; signal?: AbortSignal; retries?: number; backoff?: { jitter?: boolean } }
declare function start(job: Job): void;
declare function Field(props: { name: string; disabled?: boolean }): null;
declare const stop: AbortSignal | undefined, job: Job, name: string;
`;
const FIRST_LINE = JOB.split("\n").length;

/** Migrates one file with a line for each case, and gives each line's text and sites. */
async function migrated(cases: readonly string[], options: MigrateOptions) {
  const source = `${JOB}${cases.map((each) => `{ ${each} }\n`).join("")}export {};\n`;
  const cwd = scratchProject({ "src/a.tsx": source });
  expect(tsc(cwd)).toEqual([]);
  const { sites } = await migrate({ cwd, projectTools: false, write: true, ...options });
  const lines = read(cwd, "src/a.tsx")
    .split("\n")
    .slice(-cases.length - 2);
  return cases.map((_, index) => ({
    text: lines[index]?.slice(2, -2),
    sites: sites.filter(({ line }) => line === FIRST_LINE + index),
  }));
}

// prettier-ignore
const KEYS: [code: string, wrongKey?: string][] = [
  ["start({ name, ...(stop && { abort: stop }) });", "abort"],
  ["start({ name, ...(stop ? { signal: stop, attempts: 1 } : {}) });", "attempts"],
  ["const next = { name, ...(stop && { abort: stop }) }; start(next);", "abort"],
  ["const extra = { abort: stop }; start({ name, ...extra });", "abort"],
  ["const extra = stop ? { abort: stop } : {}; start({ name, ...extra });", "abort"],
  ["const build = () => ({ name, ...(stop && { abort: stop }) }); start(build());", "abort"],
  ["const tuning = () => ({ attempts: 1, signal: stop }); start({ name, ...tuning() });", "attempts"],
  ["[job].map((each) => ({ ...each, retires: 1 }));", "retires"],
  ["const all: Job[] = [job].map((each) => ({ ...each, attempts: 1 }));", "attempts"],
  ["const next = { ...job, attempts: 1 } as Job;", "attempts"],
  ["const next = () => ({ ...job, name, retires: 1 });", "retires"],
  ["const next = <J extends Job>(of: J): J => ({ ...of, retires: 1 });", "retires"],
  ["Object.assign(job, { attempts: 1 });", "attempts"],
  ["const run = (patch: { attempts: number }) => { Object.assign(job, patch); };", "attempts"],
  ["const run = (given: { retrys?: number; signal?: AbortSignal }) => start({ name, ...given });", "retrys"],
  ["<Field name={name} {...(stop && { inactive: true })} />;", "inactive"],
  ["const Row = ({ id, ...rest }: { id: 1; name: string; disabeld?: boolean }) => <Field {...rest} />;", "disabeld"],
  // These keys are extra.
  ["const next = { ...job, attempts: 1 }; start(next); next.attempts;"],
  ["const tuning = () => ({ attempts: 1 }); start({ name, ...tuning() }); tuning().attempts;"],
  ["const next = () => ({ ...job, owner: name });"],
  ["const run = (given: { owner: string; retries?: number }) => start({ name, ...given });"],
  ['<Field name={name} {...(stop && { "data-id": 1 })} />;'],
  ["Object.assign(new Error(name), { code: 1 });"],
];

describe.each(engines)("on the %s engine", (engine) => {
  test.each(["all", "plain"] as const)("a wrong key is named, with %s guards", async (guards) => {
    const lines = await migrated(
      KEYS.map(([code]) => code),
      { engine, guards },
    );
    const found = lines.map(({ text, sites }) => [
      text,
      ...new Set(sites.flatMap(({ wrongKey }) => wrongKey?.key ?? [])),
    ]);
    expect(found).toEqual(KEYS);
  });

  test("a guard on a variable's other keys does not put off the news of a wrong one", async () => {
    const code = "const next = { ...job, retries: 1, attempts: 1 }; start(next);";
    const [{ sites }] = await migrated([code], { engine });
    expect(sites.flatMap(({ wrongKey }) => wrongKey?.key ?? [])).toEqual(["attempts"]);
  });

  test("no guard is written under which a wrong key would compile", async () => {
    const cases = [
      'const style = (base: { [name: `--${string}`]: string }): typeof base => ({ ...base, "--gap": "0" });',
      'const common = { "x-id": name }; fetch("/", { headers: { ...common, accept: name } });',
      "const next = (patch: Partial<Job>): { retries?: number } => ({ ...job, ...patch });",
      "const next = (of: Job & Record<string, unknown>) => ({ ...of, retries: 1 });",
      "const next = (of: Job | Record<string, number>): typeof of => ({ ...of, retries: 1 });",
    ];
    expect((await migrated(cases, { engine })).map(({ text }) => text)).toEqual(cases);
  });

  test("a cast that rejects a typo gets no guard, and one that a guard can replace goes", async () => {
    const kept = [
      "const next = (given: Pick<Job, 'retries'>) => ({ ...given, name }) as Job;",
      "const next = (given: Pick<Job, 'retries'>) => ({ ...given, signal: stop }) as Job;",
    ];
    const lines = await migrated([...kept, "start({ ...job, retries: 1 } as Job);"], { engine });
    expect(lines.map(({ text }) => text)).toEqual([
      ...kept,
      "start({ ...job, retries: 1 } satisfies Job);",
    ]);
  });

  test("each site tells its guard and form, and plain guards keep only the plain one", async () => {
    const cases = [
      "const next = { ...job, retries: 1 };",
      "const load = () => ({ size: 1 }); const next = { ...load(), size: 2 };",
      "const next = <J extends Job>(of: J): J => ({ ...of, retries: 1 });",
    ];
    const outcomes = async (guards: MigrateOptions["guards"]) =>
      (await migrated(cases, { engine, guards }))
        .map(({ sites }) => sites.find(({ transform }) => transform === "checked-spread"))
        .map((site) => site?.reason ?? `${site?.form}: ${site?.guard}`);
    expect(await outcomes("all")).toEqual([
      "plain: satisfies Job",
      "derived: satisfies ReturnType<typeof load>",
      "regrouped: satisfies Partial<Job>",
    ]);
    expect(await outcomes("plain")).toEqual([
      "plain: satisfies Job",
      REASONS.notPlain,
      REASONS.notPlain,
    ]);
  });
});

test("after checked-value, a rename in the destination fails at each guard, by the key's name", () => {
  const { input = "", output = "" } =
    fixturesOf("checked-value").find(({ file }) => file === "src/checked-value.ts") ?? {};
  const failingLines = (text: string) =>
    tsc(scratchProject({ "src/a.ts": text.replace("retries?:", "attempts?:") }))
      .filter((error) => /Type '.*"retries"|'keyof Tuning'/.test(error))
      .map((error) => Number(/\((\d+),/.exec(error)?.[1]));
  const guardedLines = output
    .split("\n")
    .flatMap((line, index) => (/keyof (Tuning|typeof raw)/.test(line) ? index + 1 : []));

  expect(guardedLines.length).toBeGreaterThan(5);
  expect(failingLines(input)).toEqual([]);
  expect([...new Set(failingLines(output))]).toEqual(guardedLines);
});

test("a value from one package is guarded on its way to another publisher's only", async () => {
  const declaring = (name: string) => ({
    [`node_modules/${name}/index.d.ts`]: `export declare function load(): { retries?: number };
export declare function connect(link: { url: string; retries?: number }): void;`,
  });
  const cwd = scratchProject({
    ...declaring("@acme/core"),
    ...declaring("@acme/client"),
    ...declaring("other"),
    "src/a.ts": `import { load } from "@acme/core";
import * as client from "@acme/client";
import * as other from "other";
const tuning = load();
client.connect({ url: "/", ...tuning });
other.connect({ url: "/", ...tuning });
`,
  });
  const { sites } = await migrate({ cwd, projectTools: false, transforms: ["checked-value"] });
  expect(sites.map(({ reason }) => reason)).toEqual([REASONS.followsDestination, null]);
});

test("`migrate` and `check` send the user to each other only where the other has something to say", async () => {
  const cwd = scratchProject({
    "src/a.ts": `interface Tuning { retries: number }
const DEFAULTS: Tuning = { retries: 3 };
declare const wanted: number | undefined, stock: { ink: number; caps: number }, given: object;
const reached = (tuning: Partial<Tuning>): Tuning => ({ ...DEFAULTS, ...tuning });
const unreached = (tuning: Partial<Tuning>): Tuning => ({ ...DEFAULTS, ...tuning });
reached({ retries: wanted }).retries.toFixed();
unreached({ retries: 1 }).retries.toFixed();
(Object.keys(stock) as (keyof Tuning)[]).map((key) => DEFAULTS[key].toFixed());
(Object.keys(given) as (keyof Tuning)[]).map((key) => DEFAULTS[key].toFixed());
export {};
`,
  });
  const transforms = ["defined-spread", "typed-keys"];
  const { sites } = await migrate({ cwd, projectTools: false, transforms });
  const { findings } = await check({ cwd });

  expect(sites.map(({ line, reason }) => [line, reason])).toEqual([
    [4, null],
    [8, REASONS.unsoundCast],
    [9, REASONS.foreignCast],
  ]);
  expect(findings.map(({ line }) => line).sort()).toEqual([4, 8]);
});

test.each(engines)(
  "under a formatter, a callback gets a return type, on the %s engine",
  async (engine) => {
    const callback = (head: string, key: string, tail = ");") =>
      `${head} => ({\n  ...each,\n  ${key},\n})${tail}\n`;
    const source = (...heads: string[]) =>
      `${JOB}declare function update(change: (job: Job) => Job): void;\n${heads.map((head) => callback(head, "retries: 1")).join("")}`;
    // As a `Job`, each might have no `retries`, which would change the exported type.
    const exported = (tail?: string) =>
      callback("export const all = [job].map((each)", "retries: 1", tail);
    const cwd = scratchProject({
      "package.json": { type: "module", devDependencies: { prettier: "*" } },
      "src/a.tsx":
        source("update((each)", "update(each", "const jobs: Job[] = [job].map((each)") + exported(),
    });
    const { sites } = await migrate({ cwd, engine, projectTools: false, write: true });

    expect(read(cwd, "src/a.tsx")).toBe(
      source(
        "update((each): Job",
        "update((each): Job",
        "const jobs: Job[] = [job].map((each): Job",
      ) + exported(" satisfies Job);"),
    );
    expect(sites[0]).toMatchObject({ guard: "(): Job", form: "plain" });
    expect((await migrate({ cwd, engine, projectTools: false })).patch).toBe("");
  },
);
