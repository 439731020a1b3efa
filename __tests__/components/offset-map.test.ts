import fc from "fast-check";
import { expect, test } from "vitest";
import { OffsetMap } from "../../src/components/offset-map.ts";
import { markupOf, scriptsAmid } from "../../src/migrate/review/component-scripts.ts";

const SEEDED = { seed: 1, numRuns: 200 };

test("text that is cut up, reordered and padded maps to itself in both directions", () => {
  const piece = fc.record({ text: fc.string({ minLength: 1 }), pad: fc.string(), rank: fc.nat() });
  const property = fc.property(fc.array(piece), (pieces) => {
    let [text, code] = ["", ""];
    const placed = pieces.map((each) => ({ ...each, source: (text += each.text).length }));
    const segments = placed
      .toSorted((a, b) => a.rank - b.rank)
      .map(({ text: { length }, text: copied, pad, source }) => ({
        source: source - length,
        generated: (code += pad + copied).length - length,
        length,
      }));
    const map = new OffsetMap(segments);
    for (let offset = 0; offset < text.length; offset += 1) {
      const start = map.toGenerated(offset) ?? -1;
      expect(code[start]).toBe(text[offset]);
      expect(map.toSource(start)).toBe(offset);
      expect(map.spanInSource({ start, end: start + 1 })).toEqual({
        start: offset,
        end: offset + 1,
      });
    }
    const copied = Array.from(code, (_, offset) => map.toSource(offset) !== undefined);
    expect(copied.filter(Boolean)).toHaveLength(text.length);
  });
  fc.assert(property, SEEDED);
});

test("the proof finds a component's edited scripts, and refuses any other change", () => {
  const parts = ["<b />\n<script>", "</script>\n<script setup>", "</script>\n<i />"];
  const joined = (markup: string[], one: string, two: string) =>
    markup[0] + one + markup[1] + two + markup[2];
  const spans = [14, 39].map((start) => ({ start, end: start + 1 }));
  const markup = markupOf(joined(parts, "a", "b"), spans);
  expect(markup).toEqual(parts);

  const property = fc.property(
    fc.string(),
    fc.string(),
    fc.nat(2),
    fc.nat(),
    (one, two, part, at) => {
      expect(scriptsAmid(markup, joined(parts, one, two))).toEqual([one, two]);
      const damaged = parts.map((each, index) =>
        index === part ? [...each].with(at % each.length, "¤").join("") : each,
      );
      expect(scriptsAmid(markup, joined(damaged, one, two))).toBeUndefined();
    },
  );
  fc.assert(property, SEEDED);
  expect(scriptsAmid(markup, joined(parts, "'</script>'", "b"))).toBeUndefined();
});
