import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isSlipOf } from "../../src/sites/near-miss.ts";

describe("a slip of the fingers", () => {
  test("is any two neighbouring letters swapped, after the first", () => {
    const word = fc.stringMatching(/^[a-z]{4,12}$/);
    fc.assert(
      fc.property(word, fc.nat(), (known, seed) => {
        const at = 1 + (seed % (known.length - 2));
        const typed = known.slice(0, at) + known[at + 1] + known[at] + known.slice(at + 2);
        expect(isSlipOf(typed, known)).toBe(typed !== known);
      }),
      { seed: 1 },
    );
  });

  test.each([
    "x1 x2",
    "minX minY",
    "data date",
    "_value value",
    "Icon icon",
    "changed change",
    "item2 item",
  ])("is not the pair %s", (pair) => {
    const [key = "", known = ""] = pair.split(" ");
    expect([isSlipOf(key, known), isSlipOf(known, key)]).toEqual([false, false]);
  });
});
