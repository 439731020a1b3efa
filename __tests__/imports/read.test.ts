import fc from "fast-check";
import ts from "typescript";
import { expect, it } from "vitest";
import { importsIn, importStatementsIn, isAmbient } from "../../src/imports/read.ts";

/** `M` stands for a specifier. */
const FORMS = [
  `import M`,
  `import a from M`,
  `import type from M`,
  `import from from M`,
  `import type from from M`,
  `import type A from M`,
  `import a, * as b from M`,
  `import defer * as b from M`,
  `import a, { b, type c, d as e, type as, "f g" as h, type as as as, } from M`,
  `import /* from "no" */ {\n  a, // it's "no"\n} /**/ from // "no"\n  M`,
  `import{a}from M`,
  `import a from M with { type: "json" }`,
  `import a = require(M)`,
  `import type a = require(M)`,
  `export import a = require(M)`,
  `export * from M`,
  `export type * as a from M`,
  `export { a as default } from M`,
  `export type { A } from M`,
  `void import(/* chunk: "no" */ M)`,
  `let a: import(M, { with: { "resolution-mode": "import" } }).A`,
  `f(...require(M))`,
  "f(`${{ a: import(M) }}`)",
  `declare module M { export const a: 1 }`,
];
const DECOYS = [
  `// import a from "no"`,
  `/*\nimport a from "no"\n*/`,
  `f("import('no')")`,
  'f(`${1}\nimport a from "no"\n`)',
  "f(/[`'/*]/, 1 / 2)",
  `f(/;import "no"/)`,
  "if (a) /`/.test(a! / 2, a / 2, a < b)",
  `Array.from("no")`,
  `loader.import("no")`,
  `import a = b.c`,
  `export { a as b }`,
  `export type A = { a: 1 }`,
];
const JSX = [`f(<a b="\\">/* it's \` {1}\nimport a from "no"</a>)`, `f(<T,>(a: T) => a)`];

function specifiersByTypeScript(file: string, text: string): [string, number][] {
  const found: [string, number][] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteral(node) && /^m\d+$/.test(node.text))
      found.push([node.text, node.getStart()]);
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
  return found;
}

it.each([
  ["a.ts", [...FORMS, ...DECOYS, "f(<A>a)"]],
  ["a.tsx", [...FORMS, ...DECOYS, ...JSX]],
])("finds in %s the imports that TypeScript's parser finds", (file, parts) => {
  const statement = fc.tuple(fc.constantFrom(...parts), fc.constantFrom("\n", ";\n", ";\r\n"));
  fc.assert(
    fc.property(fc.array(statement, { maxLength: 8 }), (statements) => {
      const text = statements
        .map(([form, end], at) => form.replace("M", `"m${at}"`) + end)
        .join("");
      const found = importsIn(file, text).map(({ specifier, offset }) => [specifier, offset]);
      expect(found).toEqual(specifiersByTypeScript(file, text));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it("reads what a statement binds, and where it ends", () => {
  const text = `\uFEFFimport a, { type b as c, as } from 'a'; import type * as d from "d" with { "resolution-mode": "require" }\n;[]`;
  const read = importStatementsIn("a.ts", text).map(({ start, end, bindings, ...rest }) => [
    text.slice(start, end).slice(-4),
    rest.isTypeOnly,
    rest.mode,
    bindings?.map((each) => `${text.slice(each.start, each.end)}: ${each.imported} ${each.local}`),
  ]);
  expect(read).toEqual([
    [`'a';`, false, undefined, ["a: default a", "type b as c: b c", "as: as as"]],
    [`e" }`, true, "require", ["* as d: * d"]],
  ]);
});

it("reads directives, JSDoc in JavaScript, components and broken files", () => {
  const specifiers = (file: string, text: string): string[] =>
    importsIn(file, text).map(({ specifier }) => specifier);
  const comments = `/// <reference path="a.d.ts" />\n/** @import { B } from "b"\n @type {import("c").C} */`;
  expect(specifiers("a.js", comments)).toEqual(["./a.d.ts", "b", "c"]);
  expect(specifiers("a.ts", comments)).toEqual(["./a.d.ts"]);
  expect(specifiers("a.vue", `<p>it's \`</p><script>import a from "a"</script>`)).toEqual(["a"]);
  expect(specifiers("a.ts", `let = / # \\ {{;\nimport "a"\nimport {`)).toEqual(["a"]);
});

it.each([
  [`#!/bin/node\n"use strict"; export const a = 1`, false],
  [`// declare global\nimport a = require("a")`, false],
  [`namespace A {\nexport const a = 1\n}`, true],
  ["const a = `\nexport {}`", true],
  [`import A = B.C; import("a")`, true],
  [`export {}; declare global {}`, true],
])("tells whether %j is ambient", (text, expected) => {
  expect(isAmbient("a.ts", text)).toBe(expected);
});
