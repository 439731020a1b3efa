import { expect, test } from "vitest";
import { codeOwnersOf } from "../../src/workspace/code-owners.ts";
import { scratchFolder } from "../support/scratch.ts";

const RULES = String.raw`# Later lines win.
*            @all
*.test.ts    @qa   @desk/core # with a comment
/apps/       @apps
/apps/free
docs/*       writer@example.com
logs/        @logs
/My\ Pens/   @spaced
/app/[id]/   @routes
!/apps/a.ts  @nobody
/lib/        not-an-owner
/Cased/      @cased
`.replaceAll("\n", "\r\n");

test.each([
  ["a.ts", ["@all"]],
  ["src/deep/a.test.ts", ["@desk/core", "@qa"]],
  ["apps/a.ts", ["@apps"]],
  ["src/apps/a.ts", ["@all"]],
  ["apps/free/a.ts", []],
  ["docs/a.ts", ["writer@example.com"]],
  ["docs/nested/a.ts", ["@all"]],
  ["src/logs/deep/a.ts", ["@logs"]],
  ["My Pens/a.ts", ["@spaced"]],
  ["app/[id]/a.ts", ["@routes"]],
  ["app/i/a.ts", ["@all"]],
  ["lib/a.ts", ["@all"]],
  ["cased/a.ts", ["@all"]],
])("%s belongs to %j", (file, owners) => {
  const folder = scratchFolder({ ".github/CODEOWNERS": RULES, CODEOWNERS: "* @shadowed\n" });
  expect(codeOwnersOf(folder)?.(`${folder}/${file}`)).toEqual(owners);
});
