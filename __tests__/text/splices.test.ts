// Laws of the three small pieces through which every byte passes.
import { applyPatch } from "diff";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hunksOf } from "../../src/migrate/patch/hunks.ts";
import { lineSplices, tokenSplices } from "../../src/text/difference.ts";
import { insertAfter, insertBefore, replace, Spliced } from "../../src/text/splice.ts";
import { decode, encode } from "../../src/workspace/encoding.ts";

fc.configureGlobal({ seed: 1, numRuns: 500 });

describe("splices", () => {
  const word = fc.string({ maxLength: 3 });
  const steps = fc.array(
    fc.record({ kept: fc.string({ minLength: 1, maxLength: 3 }), from: word, to: word }),
  );

  test("change only their own spans, in whatever order they come, and map offsets both ways", () => {
    const property = fc.property(steps, (all) => {
      let [original, expected] = ["", ""];
      const offsets: [number, number][] = [];
      const splices = all.map(({ kept, from, to }) => {
        for (let at = 0; at < kept.length; at += 1)
          offsets.push([original.length + at, expected.length + at]);
        original += kept + from;
        expected += kept + to;
        return replace({ start: original.length - from.length, end: original.length }, to);
      });
      const spliced = new Spliced(original, splices.toReversed());
      expect(spliced.text).toBe(expected);
      for (const [before, after] of offsets) {
        expect([spliced.toEdited(before), spliced.toOriginal(after)]).toEqual([after, before]);
        expect(spliced.spliceAt(after)).toBeUndefined();
      }
    });
    fc.assert(property);
  });

  test("around nested and touching spans always nest", () => {
    const spans = { a: [0, 4], b: [0, 2], c: [2, 4], d: [3, 4] };
    const splices = Object.entries(spans).flatMap(([name, [start = 0, end = 0]]) => [
      insertBefore({ start, end }, `<${name}>`),
      insertAfter({ start, end }, `</${name}>`),
    ]);
    const orders = fc.shuffledSubarray(splices, { minLength: splices.length });
    const property = fc.property(orders, (order) => {
      expect(new Spliced("0123", order).text).toBe("<a><b>01</b><c>2<d>3</d></c></a>");
    });
    fc.assert(property);
  });

  test("that overlap are refused", () => {
    const splices = [replace({ start: 0, end: 2 }, "a"), replace({ start: 1, end: 3 }, "b")];
    expect(() => new Spliced("0123", splices)).toThrow("overlap");
  });
});

describe("decoding", () => {
  const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const pieces = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.string({ unit: "binary" }).map((text) => Buffer.from(text)),
  );

  test("of any bytes either refuses or can be undone", () => {
    const property = fc.property(marks, fc.array(pieces), (mark, rest) => {
      const bytes = Buffer.concat([Buffer.from(mark), ...rest]);
      const decoded = decode(bytes);
      fc.pre(decoded !== undefined);
      expect(encode(decoded)).toEqual(bytes);
    });
    fc.assert(property);
  });

  test("gives any text back from each marked encoding", () => {
    const property = fc.property(fc.string({ unit: "binary" }), (text) => {
      const forms = ["utf8", "utf16le", "utf16le"] as const;
      const [utf8, little, big] = forms.map((form) => Buffer.from(`\ufeff${text}`, form));
      for (const bytes of [utf8!, little!, big!.swap16()]) expect(decode(bytes)?.text).toBe(text);
    });
    fc.assert(property);
  });

  test("refuses a stray byte beside the character that would stand for it", () => {
    expect(decode(Buffer.concat([Buffer.of(0xe9), Buffer.from(" \uf7e9")]))).toBeUndefined();
  });
});

test("the hunks between any two texts turn the one into the other", () => {
  const text = fc
    .array(fc.constantFrom("a\n", "b\n", "c\n", "\n", "a\r\n", "-- a\n", "d"), {
      maxLength: 40,
      size: "max",
    })
    .map((lines) => lines.join(""));
  const property = fc.property(text, text, text, text, (start, from, to, end) => {
    const [before, after] = [start + from + end, start + to + end];
    const patch = `--- a\n+++ b\n${hunksOf(before, after)}`;
    expect(applyPatch(before, patch, { autoConvertLineEndings: false })).toBe(after);
  });
  fc.assert(property);
});

test.each([lineSplices, tokenSplices])(
  "the splices between two texts lead from one to the other",
  (between) => {
    const text = fc
      .array(fc.constantFrom("a", "pen", " ", "\n", "\r\n", "(", ";", "🖊"))
      .map((each) => each.join(""));
    fc.assert(
      fc.property(text, text, (before, after) => {
        expect(new Spliced(before, between(before, after)).text).toBe(after);
        expect(between(before, before)).toEqual([]);
      }),
      { seed: 9 },
    );
  },
);
