import { expect, test } from "vitest";
import { Draft } from "../../../src/migrate/plan/draft.ts";
import { behavesAlike } from "../../../src/migrate/review/equivalence.ts";
import { PLAIN_UTF8 } from "../../../src/workspace/encoding.ts";
import { readProject } from "../../../src/workspace/project.ts";
import { scratchProject } from "../../support/scratch.ts";

const folder = scratchProject({});
const project = readProject(`${folder}/tsconfig.json`, folder);
const unedited = (text: string) =>
  new Draft("group.ts", { text, encoding: PLAIN_UTF8 }, project).render();

const source = (parameters: string, value = "{ ...pen }") =>
  `class ToolGroup { stack(${parameters}) { return ${value}; } }`;

test.each(["@Arg ...pens: Pen[]", "@A() a, @B() @C.d... [pen]", "@Arg /* all */ ...pens"])(
  "a file with a decorated rest parameter can be proved unchanged: %s",
  (parameters) => {
    const original = unedited(source(parameters));
    expect(behavesAlike(original, source(parameters, "{ ...pen } satisfies Pen"))).toBe(true);
    expect(behavesAlike(original, source(parameters, "{ ...ink }"))).toBe(false);
  },
);

test("losing the dots of a decorated rest parameter is a change", () => {
  expect(behavesAlike(unedited(source("@Arg ...pens")), source("@Arg pens"))).toBe(false);
});
