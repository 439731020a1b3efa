// Which findings the text report lists, and in what order.
import { expect, test } from "vitest";
import { soundshift } from "../support/commands.ts";
import { checked, copiesMap, overwritesDefault } from "../support/hazards.ts";
import { scratchProject } from "../support/scratch.ts";

test("the text report lists errors, then what is shown, and ten warnings in all", () => {
  const folder = scratchProject({
    ...Object.fromEntries(
      Array.from({ length: 11 }, (_, n) => [`src/a${n}.ts`, overwritesDefault]),
    ),
    "src/y.ts": `${overwritesDefault}export const from = (ink?: number) => pen({ ink });\n`,
    "src/z.ts": copiesMap(),
  });
  const report = (...args: string[]) => soundshift(folder, "check", ...args).stdout;
  const listedIn = (text: string) => text.match(/^src\/\w+/gm) ?? [];
  const short = report();

  expect(listedIn(short)).toHaveLength(11);
  expect(listedIn(short).slice(0, 3)).toEqual(["src/z", "src/y", "src/a0"]);
  expect(short).toContain("1 error and 12 warnings.\n--all also lists the 2 warnings");
  expect(listedIn(report("--all"))).toHaveLength(13);
  expect(listedIn(report("--max-warnings", "11"))).toHaveLength(13);
});

test("one cause is one entry, however many places it has", () => {
  const fields = Array.from({ length: 12 }, (_, n) => `key${n}`);
  const folder = scratchProject({
    "src/a.ts": `class Model<Facts> { constructor(facts: Facts) { Object.assign(this, facts); } }
        ${fields.map((key) => `export class Has${key} extends Model<{ ${key}?: number }> { ${key} = 1 }`).join("\n")}`,
    "src/z.ts": overwritesDefault,
  });
  const short = soundshift(folder, "check").stdout;
  const placesIn = (report: string) => report.match(/^ +src\/a\.ts:\d+:\d+$/gm);

  expect(short.match(/ warning +\S+/g)).toEqual([
    " warning  field-reset",
    " warning  undefined-overwrite",
  ]);
  expect(short).toContain("The same cause is behind 11 more places:");
  expect(placesIn(short)).toHaveLength(3);
  expect(placesIn(soundshift(folder, "check", "--all").stdout)).toHaveLength(11);
  expect(checked(folder).findings).toHaveLength(13);
});
