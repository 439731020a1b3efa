import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import Ajv from "ajv";
import fc from "fast-check";
import type { Log } from "sarif";
import type { CheckResult } from "soundshift";
import { describe, expect, test } from "vitest";
import { annotations } from "../../src/report/github.ts";
import { lineHashesOf } from "../../src/report/line-hash.ts";
import { sarifLog } from "../../src/report/sarif.ts";
import { printable } from "../../src/report/terminal.ts";
import { executable, soundshift } from "../support/commands.ts";
import {
  checked,
  copiesInstance,
  copiesMap,
  overwritesDefault,
  twoPackages,
} from "../support/hazards.ts";
import {
  commit,
  read,
  repository,
  scratchFolder,
  scratchProject,
  write,
} from "../support/scratch.ts";

const require = createRequire(import.meta.url);
const CONTROL_CHARACTER = /[^\P{Cc}\t\n]|\u202e/u;

const awkwardName = "src/50% a,b: #1 é\u001b[2J\n.ts";
const awkward = {
  [awkwardName]: copiesMap().replace("};", "}; // \u001b]0;title\u0007 \u009b2J \u202e"),
};

function checkWith(variables: Record<string, string>, folder: string, ...args: string[]) {
  const { NO_COLOR: _, FORCE_COLOR: __, ...env } = process.env;
  const options = { cwd: folder, encoding: "utf8", env: { ...env, ...variables } } as const;
  return spawnSync(process.execPath, [executable, "check", ...args], options).stdout;
}

describe("text", () => {
  test("shows the place, the message, the code and where the value came from", () => {
    const folder = scratchProject(copiesInstance);
    const [{ message, related }] = checked(folder).findings;

    expect(checkWith({}, folder)).toBe(`src/move.ts:2:15  error  lost-members
  ${message}

    1 | export function move(point: { x: number }): { x: number; y: number } {
  > 2 |   return { ...point, y: 0 };
      |               ^^^^^
    3 | }

  src/main.ts:7:6  ${related[0].message}
  > 7 | move(new Cursor());
      |      ^

Checked 2 files. 1 error and 0 warnings.
\`soundshift explain <rule>\` tells more about a rule.
`);
  });

  test("closes with counts by rule and by project, and with what was left out", () => {
    const sources = { "src/map.ts": copiesMap(), "src/pen.ts": overwritesDefault };
    const folder = scratchFolder({ ...twoPackages(sources), "packages/b/src/bad.ts": "let (" });
    const report = checkWith({}, folder);

    expect(report).toMatch(/^lost-members +2 +0\nundefined-overwrite +0 +2$/m);
    expect(report).toMatch(/^packages\/a +native +2 +1 +1$/m);
    expect(report).toMatch(/^note packages\/b\/src\/bad.ts was left alone: it has a syntax error/m);
    expect(report).toContain("Checked 4 files. 2 errors and 2 warnings.");
  });

  test("shows only the marked part of a very long line", () => {
    const padding = `/* ${"x".repeat(5000)} */`;
    const folder = scratchProject({
      "src/a.ts": copiesMap().replace(/return.*/, `${padding}$&${padding}`),
    });
    const lines = checkWith({}, folder).split("\n");
    const at = lines.findIndex((line) => line.startsWith("  > 2 |"));

    expect(lines[at].length).toBeLessThan(200);
    expect(lines[at].slice(lines[at + 1].indexOf("^"))).toMatch(/^map };/);
  });

  test("has colours only where they are wanted", () => {
    const folder = scratchProject({ "src/a.ts": copiesMap() });
    expect(checkWith({ FORCE_COLOR: "1" }, folder)).toContain("\u001b[31merror");
    expect(checkWith({ FORCE_COLOR: "1", NO_COLOR: "1" }, folder)).not.toContain("\u001b");
    expect(checkWith({ CI: "true" }, folder)).not.toContain("\u001b");
  });
});

test.each(["text", "json", "sarif", "github"])("%s lets no control character out", (format) => {
  const report = checkWith({}, scratchProject(awkward), "--format", format);
  expect(report).toContain("lost-members");
  expect(report).not.toMatch(CONTROL_CHARACTER);
});

test("control characters in a key are escaped, and so stay on the line of its message", () => {
  const folder = scratchProject({
    "src/a.ts": String.raw`export const f = (pen: { ink: 1 }) => void Object.assign(pen, { "a\nerror\u001b": 1 });`,
  });
  expect(checkWith({}, folder)).toContain("has no `a\\nerror\\u001b`");
});

/** Results whose names and messages hold whatever could end or confuse a format. */
const troublesome = fc
  .array(fc.constantFrom(..."%:,{}[]()#?&= \r\n\u001ba0é😀", "%0A", "::"), { minLength: 1 })
  .map((pieces) => pieces.join(""));
const results = fc.tuple(troublesome, troublesome).map(([name, message]): CheckResult => {
  const place = { file: `${name}.ts`, line: 1, column: 1, message };
  const rest = { endLine: 1, endColumn: 2, related: [place], fingerprint: "f:1", project: "" };
  return {
    version: 1,
    projects: [],
    notices: [],
    findings: [{ rule: "unused-ignore", severity: "warning", ...place, ...rest }],
  };
});

describe("sarif", () => {
  const ajv = new Ajv({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
  const validate = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));

  function validRun(log: Log) {
    expect(validate(log) || validate.errors).toBe(true);
    return log.runs[0];
  }
  const runIn = (folder: string) =>
    validRun(JSON.parse(soundshift(folder, "check", "--format", "sarif").stdout));
  const fingerprintsIn = (folder: string) =>
    runIn(folder).results?.map(({ partialFingerprints }) => partialFingerprints?.["soundshift/v1"]);

  test("is valid, with rules, regions, linked origins and notices", () => {
    const run = runIn(scratchProject({ ...copiesInstance, "src/bad.ts": "let (" }));
    const [result] = run.results ?? [];

    expect(result).toMatchObject({
      ruleId: "lost-members",
      level: "error",
      message: { text: expect.stringMatching(/\]\(1\)$/) },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: "src/move.ts" },
            region: { startLine: 2, startColumn: 15, endLine: 2, endColumn: 20 },
          },
        },
      ],
      relatedLocations: [{ id: 1, physicalLocation: { artifactLocation: { uri: "src/main.ts" } } }],
    });
    expect(run.tool.driver.rules?.[result.ruleIndex ?? -1].id).toBe("lost-members");
    expect(run.invocations?.[0].toolExecutionNotifications).toMatchObject([
      { descriptor: { id: "file-skipped" } },
    ]);
  });

  test("hashes lines as GitHub does", () => {
    // The values that the tests of github/codeql-action expect.
    expect(lineHashesOf("")).toEqual(["c129715d7a2bc9a3:1"]);
    expect(lineHashesOf(" a\r\nb\r  \t\tc\n d")[0]).toBe("271789c17abda88f:1");
    expect(lineHashesOf("Lorem ipsum dolor sit amet.\n".repeat(10)).slice(5, 7)).toEqual([
      "a7f2ff13bc495cf2:6",
      "a7f2ff1481e87703:1",
    ]);

    const [result] = runIn(scratchProject(copiesInstance)).results ?? [];
    expect(result.partialFingerprints?.primaryLocationLineHash).toBe(
      lineHashesOf(copiesInstance["src/move.ts"])[1],
    );
  });

  test("has help whose links work on another site, and whose code is whole", () => {
    const { rules = [] } = sarifLog({ version: 1, projects: [], notices: [], findings: [] }, ".")
      .runs[0].tool.driver;
    const codeIn = (page: string) => page.match(/^```[^]*?^```/gm);
    for (const { id, help } of rules) {
      const page = help?.markdown ?? "";
      expect(page).not.toMatch(/\]\((?!https:)[^)]*(\.md|#|\.\.\/)/);
      expect(codeIn(page)).toEqual(codeIn(read(repository, `docs/rules/${id}.md`)));
    }
    expect(JSON.stringify(rules)).toContain("value origins");
  });

  test("says that the run failed where a project could not be read", () => {
    const folder = scratchProject(copiesInstance);
    expect(runIn(folder).invocations).toMatchObject([{ executionSuccessful: true }]);
    write(folder, { "bad/tsconfig.json": "{ broken" });
    expect(runIn(folder).invocations).toMatchObject([
      { executionSuccessful: false, toolExecutionNotifications: [{ level: "error" }] },
    ]);
  });

  test("lists no result for a clean project, which closes the alerts of earlier runs", () => {
    expect(runIn(scratchProject({ "src/a.ts": "export {};\n" })).results).toEqual([]);
  });

  test("has fingerprints that differ between equal findings, and survive moves and formatting", () => {
    const twice = copiesMap().replace("{ ...map }", "[{ ...map }, { ...map }]");
    const folder = commit(scratchFolder(twoPackages({ "src/a.ts": twice })));
    const before = fingerprintsIn(folder);
    write(folder, { "packages/a/src/a.ts": `// A header.\n\n${twice.replace("}, ", "},\n")}` });

    expect(new Set(before).size).toBe(4);
    expect(fingerprintsIn(`${folder}/packages/a`)).toEqual(before?.slice(0, 2));
  });

  test("has URIs that lead back to the file, whatever its name", () => {
    const folder = scratchFolder();
    const leadsBack = fc.property(results, (result) => {
      const run = validRun(sarifLog(result, folder));
      const { uri = "", uriBaseId = "" } =
        run.results?.[0].locations?.[0].physicalLocation?.artifactLocation ?? {};
      const file = fileURLToPath(new URL(uri, run.originalUriBaseIds?.[uriBaseId].uri));

      expect(file).toBe(path.join(folder, result.findings[0].file));
      expect(run.results?.[0].message.text?.replace(/\{\{|\}\}/g, "")).not.toMatch(/[{}]/);
    });
    fc.assert(leadsBack, { seed: 5, numRuns: 40 });
  });
});

describe("github", () => {
  /** Reads a workflow command as the runner does. */
  function parse(line: string) {
    const [, name, listed = "", text = ""] = /^::(\w+) (.*?)::(.*)\n$/.exec(line) ?? [];
    const decode = (value: string, escapes: RegExp) =>
      value.replace(escapes, decodeURIComponent).replaceAll("%25", "%");
    const properties = listed.split(",").map((pair) => /^(\w+)=(.*)/.exec(pair)?.slice(1) ?? []);
    return {
      name,
      text: decode(text, /%0[AD]/g),
      ...Object.fromEntries(
        properties.map(([key, value]) => [key, decode(value, /%(0A|0D|3A|2C)/g)]),
      ),
    };
  }

  test("places each finding from the top of the repository, and fails the step", () => {
    const folder = commit(scratchFolder(twoPackages(copiesInstance)));
    const { status, stdout, stderr } = soundshift(
      `${folder}/packages/b`,
      "check",
      "--format=github",
    );

    expect(parse(stdout)).toEqual({
      name: "error",
      file: "packages/b/src/move.ts",
      line: "2",
      endLine: "2",
      col: "15",
      endColumn: "20",
      title: "soundshift lost-members",
      text: expect.stringContaining("\npackages/b/src/main.ts:7:6: "),
    });
    expect(stderr).toContain("1 error and 0 warnings");
    expect(status).toBe(1);
  });

  test("keeps any name and message within one command", () => {
    const folder = scratchFolder();
    const visible = (text: string) => text.split("\r").map(printable).join("\r");
    const staysWhole = fc.property(results, (result) => {
      const [{ file, message }] = result.findings;
      const command = parse(annotations(result, folder));

      expect(command).toMatchObject({ name: "warning", file: visible(file), line: "1" });
      expect(command.text.startsWith(`${visible(message)}\n`)).toBe(true);
    });
    fc.assert(staysWhole, { seed: 5 });
  });
});
