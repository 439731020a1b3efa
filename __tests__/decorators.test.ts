import { expect, test } from "vitest";
import { proverFor } from "../src/migrate/verify/equivalence.ts";

const source = (parameters: string, value = "{ ...pen }") =>
  `class Desk { stack(${parameters}) { return ${value}; } }`;

test.each(["@Arg ...pens: Pen[]", "@A() a, @B() @C.d... [pen]", "@Arg /* all */ ...pens"])(
  "a file with a decorated rest parameter can be proved unchanged: %s",
  (parameters) => {
    const behavesAlike = proverFor("desk.ts", source(parameters))!;
    expect(behavesAlike(source(parameters, "{ ...pen } satisfies Pen"), [])).toBe(true);
    expect(behavesAlike(source(parameters, "{ ...ink }"), [])).toBe(false);
  },
);

test("losing the dots of a decorated rest parameter is a change", () => {
  expect(proverFor("desk.ts", source("@Arg ...pens"))!(source("@Arg pens"), [])).toBe(false);
});
