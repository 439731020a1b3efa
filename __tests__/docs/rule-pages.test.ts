import { beforeAll, describe, expect, test } from "vitest";
import type { Finding } from "../../src/api.ts";
import { RULES } from "../../src/rules/index.ts";
import { soundshift, tsc } from "../support/commands.ts";
import { execute } from "../support/execute.ts";
import { read, repository, scratchProject, write } from "../support/scratch.ts";

const pageOf = (rule: string) => read(repository, `docs/rules/${rule}.md`);
const exampleOf = (rule: string, heading: string) =>
  new RegExp(`## ${heading}\\s+\`\`\`ts\\n([^]*?)\`\`\``).exec(pageOf(rule))?.[1] ?? "";

let folder: string;
let findings: Finding[];
beforeAll(() => {
  const examples = RULES.flatMap(({ name }) =>
    ["Wrong", "Right"].map((heading) => [`src/${name}.${heading}.ts`, exampleOf(name, heading)]),
  );
  folder = scratchProject(Object.fromEntries(examples), { moduleDetection: "force" });
  write(folder, { "src/soundshift.ts": soundshift(folder, "helpers").stdout });
  findings = JSON.parse(soundshift(folder, "check", "--format", "json").stdout).findings;
});

test("strict tsc accepts every example", () => {
  expect(tsc(folder)).toEqual([]);
});

describe.each(RULES)("the page of $name", ({ name, summary }) => {
  test("is what `explain` prints, and opens with the rule's summary", () => {
    expect(soundshift(folder, "explain", name).stdout).toBe(pageOf(name));
    expect(pageOf(name)).toContain(`# ${name}\n\n${summary}\n`);
  });

  test("has a wrong example that is reported, and a right one that is not", () => {
    const reported = findings.filter(({ file }) => file.startsWith(`src/${name}.`));
    expect(reported).toMatchObject([{ rule: name, file: `src/${name}.Wrong.ts` }]);
  });

  test.each(["Wrong", "Right"])("says what its example under %s prints", (heading) => {
    const printed = /console\.log.* \/\/ (.+)/.exec(exampleOf(name, heading))?.[1];
    expect(execute(folder, `src/${name}.${heading}.ts`).stdout).toBe(`${printed}\n`);
  });
});
