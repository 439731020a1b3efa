import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as helpers from "../../src/helpers/soundshift.ts";
import { tsc } from "../support/commands.ts";
import { read, repository, scratchProject } from "../support/scratch.ts";

const { assign, definedOnly, entries, keys, merge, ownKeys, update } = helpers;
const source = read(repository, "src/helpers/soundshift.ts");
const fixtures = path.join(repository, "__testfixtures__/helpers");

const emitting = {
  module: "commonjs",
  moduleResolution: undefined,
  noEmit: false,
  declaration: true,
  rootDir: "src",
  outDir: "out",
  lib: ["es2022", "dom"],
};

function project(options: object, names: string[] = []) {
  const files = Object.fromEntries(names.map((name) => [`src/${name}`, read(fixtures, name)]));
  return scratchProject(
    { "package.json": {}, "src/soundshift.ts": source, ...files },
    { ...emitting, ...options },
  );
}

const fixturesExcept = (...omitted: string[]) =>
  fs.readdirSync(fixtures).filter((name) => !omitted.includes(name));

const pedantic = {
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  isolatedModules: true,
};

describe.each(["4.9", "5.9", "7.1"] as const)("TypeScript %s", (version) => {
  test.each([
    ["strict", {}, fixturesExcept("exact.ts")],
    ["pedantic", pedantic, fixturesExcept()],
    ["loose", { strict: false }, fixturesExcept("exact.ts", "nulls.ts")],
  ])("the type tests pass under %s settings", (_, options, names) => {
    expect(tsc(project(options, names), version)).toEqual([]);
  });

  test("the module needs only the ES5 library", () => {
    const target = version === "7.1" ? "es2015" : "es5";
    expect(tsc(project({ target, lib: ["es5"], importHelpers: true }), version)).toEqual([]);
  });

  test("its CommonJS output exports the built-ins", () => {
    const folder = project({ target: "es2015", lib: ["es2015"] });
    expect(tsc(folder, version)).toEqual([]);
    expect(exportsOf(read(folder, "out/soundshift.js"))).toMatchObject(builtIns);
  });
});

test.each(["5.9", "7.1"] as const)(
  "TypeScript %s can compile the module in isolation",
  (version) => {
    const options = {
      module: "preserve",
      verbatimModuleSyntax: true,
      isolatedDeclarations: true,
      erasableSyntaxOnly: true,
    };
    expect(tsc(project(options), version)).toEqual([]);
  },
);

const builtIns = {
  assign: Object.assign,
  merge: Object.assign,
  keys: Object.keys,
  entries: Object.entries,
  ownKeys: Reflect.ownKeys,
};

function exportsOf(commonJs: string, globals: object = { Object, Reflect }) {
  const module = { exports: {} };
  vm.runInNewContext(commonJs, { ...globals, module, exports: module.exports });
  return module.exports as typeof helpers;
}

describe("the module", () => {
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });

  test("is short, recognisable and free of escape hatches", () => {
    expect(source).toMatch(/^\/\/ soundshift helpers, format 2\./);
    expect(source.split("\n").length).toBeLessThan(270);
    expect(source).not.toMatch(/\bany\b|@ts-|\bsatisfies\b|\bimport\b|generated/);
  });

  test("exports the built-ins themselves, and two functions of its own", () => {
    expect({ assign, merge, keys, entries, ownKeys }).toEqual(builtIns);
    expect(Object.keys(helpers).sort()).toEqual(
      [...Object.keys(builtIns), "definedOnly", "update"].sort(),
    );
  });

  test("survives esbuild", () => {
    expect(exportsOf(code)).toMatchObject(builtIns);
  });

  test("survives Babel", () => {
    // Babel is jscodeshift's dependency, not ours.
    const require = createRequire(createRequire(import.meta.url).resolve("jscodeshift"));
    const babel = require("@babel/core").transformSync(source, {
      filename: "soundshift.ts",
      configFile: false,
      presets: [require("@babel/preset-typescript")],
      plugins: [require("@babel/plugin-transform-modules-commonjs")],
    });
    expect(exportsOf(babel.code)).toMatchObject(builtIns);
  });

  test.each(["Reflect", "globalThis"])("lists the same keys on an engine without %s", (name) => {
    const value = Object.defineProperty({ [Symbol("s")]: 0, ink: 1, 7: 2 }, "hidden", {});
    const { ownKeys: fallback } = exportsOf(code, { Object, [name]: undefined });
    expect(fallback).not.toBe(Reflect.ownKeys);
    expect([...fallback(value)]).toEqual(Reflect.ownKeys(value));
  });
});

describe("definedOnly", () => {
  test("drops undefined, and keeps other falsy values and symbols", () => {
    const [kept, dropped] = [Symbol("kept"), Symbol("dropped")];
    const copy = definedOnly({ a: undefined, b: null, c: 0, [kept]: "", [dropped]: undefined });
    expect(copy).toStrictEqual({ b: null, c: 0, [kept]: "" });
  });

  test.each([null, undefined, false, 7, "ab"])("copies what a spread of %s copies", (value) => {
    expect(definedOnly(value)).toStrictEqual({ ...(value as unknown as object) });
  });

  test("skips inherited and non-enumerable keys", () => {
    expect(ownKeys(definedOnly(Object.create({ a: 1 }, { b: { value: 2 } })))).toEqual([]);
  });

  test("reads a getter once", () => {
    let reads = 0;
    const counter = Object.defineProperty({}, "count", { enumerable: true, get: () => ++reads });
    expect(definedOnly(counter)).toEqual({ count: 1 });
    expect(reads).toBe(1);
  });
});

describe("update", () => {
  test("leaves a frozen base alone, and returns a writable copy", () => {
    const base = Object.freeze({ ink: 1 as number, tip: "fine" });
    expect(assign(update(base, { ink: 2 }), { ink: 3 })).toEqual({ ink: 3, tip: "fine" });
    expect(base.ink).toBe(1);
  });

  test("keeps an instance's methods", () => {
    class Pen {
      ink = 1;
      isDry() {
        return this.ink === 0;
      }
    }
    expect(update(new Pen(), { ink: 0 }).isDry()).toBe(true);
  });
});

test.each([
  ["definedOnly", (value: object) => definedOnly(value)],
  ["update", (value: object) => update({}, value)],
])("%s copies an own __proto__ key as data", (_, copyOf) => {
  const copy = copyOf(JSON.parse('{ "__proto__": { "admin": true } }'));
  expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
  expect(Object.entries(copy)).toEqual([["__proto__", { admin: true }]]);
});

test("update and definedOnly agree with a spread, in key order too", () => {
  const key = fc.constantFrom<PropertyKey>("a", "b", "__proto__", "toString", 0, 7, Symbol("s"));
  const value = fc.constantFrom<unknown>(undefined, null, 0, "", false, { nested: 1 }, [1]);
  const record = fc.array(fc.tuple(key, value)).map((pairs) => Object.fromEntries(pairs));
  const pairsOf = (object: object) =>
    Reflect.ownKeys(object).map((name) => [name, Reflect.get(object, name)]);

  const agrees = fc.property(record, record, (base, patch) => {
    expect(pairsOf(update(base, patch))).toEqual(pairsOf({ ...base, ...patch }));
    expect(pairsOf(definedOnly(patch))).toEqual(
      pairsOf({ ...patch }).filter(([, member]) => member !== undefined),
    );
  });
  fc.assert(agrees, { seed: 20, numRuns: 300 });
});
