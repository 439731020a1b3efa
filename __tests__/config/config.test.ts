import { createRequire } from "node:module";
import Ajv from "ajv";
import { check, migrate } from "soundshift";
import { describe, expect, test } from "vitest";
import { soundshift } from "../support/commands.ts";
import {
  assignsInk,
  checked,
  copiesMap,
  overwritesDefault,
  twoPackages,
} from "../support/hazards.ts";
import { commit, read, scratchFolder, scratchProject, write } from "../support/scratch.ts";

const CONFIG = "soundshift.config.json";
const hazards = { "src/map.ts": copiesMap(), "src/pen.ts": overwritesDefault };
const configured = (config: object | string) =>
  scratchProject({ ...hazards, "src/drain.ts": assignsInk, [CONFIG]: config });

const changedBy = async (options: Parameters<typeof migrate>[0]) =>
  (await migrate(options)).changes.map(({ file }) => file);

describe("settings", () => {
  test("a severity replaces the rule's own, and decides the exit status", () => {
    expect(checked(configured({ rules: { "lost-members": "warning" } }))).toMatchObject({
      status: 0,
      found: ["src/map.ts:2 warning lost-members", "src/pen.ts:3 warning undefined-overwrite"],
    });
    const rules = { "lost-members": "off", "undefined-overwrite": "error" };
    expect(checked(configured({ rules }))).toMatchObject({
      status: 1,
      found: ["src/pen.ts:3 error undefined-overwrite"],
    });
  });

  test("a rule that is off runs when it is named", () => {
    const folder = configured({ rules: { "lost-members": "off" } });
    expect(checked(folder, "--rule", "lost-members").found).toEqual([
      "src/map.ts:2 error lost-members",
    ]);
  });

  test("a type that is safe to copy gives no finding", () => {
    expect(checked(configured({ safeToCopy: ["Map"] })).found).toEqual([
      "src/pen.ts:3 warning undefined-overwrite",
    ]);
  });

  test("ignored files are neither checked nor migrated, even when they are named", async () => {
    const cwd = configured({ ignore: ["./src/*", "!pen.ts"] });
    expect(checked(cwd).found).toEqual(["src/pen.ts:3 warning undefined-overwrite"]);
    expect(checked(cwd, "src/map.ts")).toMatchObject({ status: 0, found: [] });
    expect(await changedBy({ cwd })).not.toContain("src/drain.ts");
  });

  test("`transforms` chooses what is applied, unless an option does", async () => {
    const cwd = configured({ transforms: ["defined-spread"] });
    expect(await changedBy({ cwd })).toEqual(["src/soundshift.ts", "src/pen.ts"]);
    expect(await changedBy({ cwd, transforms: ["typed-keys"] })).toEqual([]);
  });

  test("`helpers` and `typesOnly` each give way to the other's option", async () => {
    const cwd = scratchProject({
      "src/drain.ts": assignsInk,
      [CONFIG]: { helpers: "./src/lib/sound.ts" },
    });
    expect(await changedBy({ cwd: `${cwd}/src` })).toEqual(["lib/sound.ts", "drain.ts"]);
    expect(await changedBy({ cwd, typesOnly: true })).toEqual(["src/drain.ts"]);

    write(cwd, { [CONFIG]: { typesOnly: true } });
    expect(await changedBy({ cwd })).toEqual(["src/drain.ts"]);
    expect(await changedBy({ cwd, helpers: "./src/h.ts" })).toEqual(["src/h.ts", "src/drain.ts"]);
  });

  test("--config, or the library's object, stands in for the nearest file", async () => {
    const cwd = configured({ ignore: ["src"] });
    write(cwd, { "ci/strict.json": `// Comments are fine.\n{ "safeToCopy": ["Map"], }` });

    expect(checked(cwd, "--config", "ci/strict.json").found).toHaveLength(1);
    expect((await check({ cwd })).findings).toHaveLength(0);
    expect((await check({ cwd, config: {} })).findings).toHaveLength(2);
  });
});

describe("in a monorepo", () => {
  const ignoresMaps = { ignore: ["packages/*/src/map.ts"] };

  test("the root's file applies alike from the root, from a package and from outside", () => {
    const root = commit(scratchFolder({ ...twoPackages(hazards), [CONFIG]: ignoresMaps }));
    const rulesFrom = (folder: string, ...args: string[]) =>
      checked(folder, ...args).findings.map(({ rule }) => rule);

    expect(rulesFrom(root, "packages/a")).toEqual(["undefined-overwrite"]);
    expect(rulesFrom(`${root}/packages/a`)).toEqual(["undefined-overwrite"]);
    expect(rulesFrom(scratchFolder(), `${root}/packages/a`)).toEqual(["undefined-overwrite"]);
  });

  test("a package's own file applies to that package, and a run on the whole says that it did not", () => {
    const own = `packages/a/${CONFIG}`;
    const root = commit(scratchFolder({ ...twoPackages(hazards), [own]: { ignore: ["src"] } }));

    expect(checked(`${root}/packages/a`)).toMatchObject({ found: [], notices: [] });
    expect(checked(root, "packages/a/src/map.ts")).toMatchObject({ found: [], notices: [] });
    expect(checked(root).notices).toMatchObject([{ kind: "config-unused", files: [own] }]);
  });

  test("a file above the repository is not read", () => {
    const folder = commit(scratchProject(hazards));
    write(folder, { [`../${CONFIG}`]: "broken" });
    expect(checked(folder).found).toHaveLength(2);
  });
});

describe("a mistake", () => {
  const schema = createRequire(import.meta.url)("soundshift/config.schema.json");
  const fitsSchema = new Ajv().compile(schema);

  test.each([
    [{ ignor: [] }, '2:3: Unknown setting "ignor". Did you mean "ignore"?'],
    [
      { rules: { "lost-member": "off" } },
      '3:5: Unknown rule "lost-member". Did you mean "lost-members"?',
    ],
    [
      { rules: { "lost-members": "warn" } },
      '3:21: Unknown severity "warn". Did you mean "warning"?',
    ],
    [
      { transforms: ["typed-key"] },
      '3:5: Unknown transform "typed-key". Did you mean "typed-keys"?',
    ],
    [{ baseline: "" }, "2:15: A path or a name must not be empty."],
    [{ ignore: "dist" }, '2:13: "ignore" must be a list, not "dist".'],
    [{ safeToCopy: [1] }, '3:5: "safeToCopy[0]" must be a string, not 1.'],
    [{ rules: ["lost-members"] }, '2:12: "rules" must be an object, not a list.'],
  ])("%j exits 2 with its place, and the schema rejects it too", (config, message) => {
    expect(soundshift(configured(config), "check")).toEqual({
      status: 2,
      stdout: "",
      stderr: `soundshift: ${CONFIG}:${message}\n`,
    });
    expect(fitsSchema(config)).toBe(false);
  });

  test("in the JSON stops a migration before it writes", () => {
    const folder = configured('{\n  "ignore": [\n}');
    const { status, stderr } = soundshift(folder, "migrate", "--write");

    expect(stderr).toContain(`${CONFIG}:3:1 is not valid JSON`);
    expect(status).toBe(2);
    expect(read(folder, "src/drain.ts")).toBe(assignsInk);
  });

  test("in the library's object is named too", async () => {
    await expect(check({ cwd: configured({}), config: { ignores: [] } as object })).rejects.toThrow(
      'The option "config": Unknown setting "ignores". Did you mean "ignore"?',
    );
  });
});
