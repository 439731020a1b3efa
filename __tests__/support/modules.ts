// Arbitrary programs of several modules, with cycles, polyfills and ambient declarations.
// Each runs without an error as it is: a module that calls into a cycle calls only function declarations.
import fc from "fast-check";

const COUNT = 4;

/** The body of a function of `pen` that returns something to print. `Own` is a type of the module. */
const BODIES = [
  "Object.assign(pen, { ink: 2 }); return pen;",
  "return Object.keys(pen) as (keyof Own)[];",
  'return Object.entries(pen) as ["ink", number][];',
  "const copy = Object.assign({}, pen, { ink: 'full' }); return copy.ink;",
  "return { ...pen, ink: 3 };",
];

/** Each gives an expression for the `work` of module `#`. */
const IMPORTS = [
  ['import { work as work# } from "./m#.js";', "work#"],
  ['import {\n  work as work#, // it\'s "early"\n} from "./m#.js";', "work#"],
  ['import * as all# from "./m#.js";', "all#.work"],
  ['import { work as work# } from "./barrel#.js";', "work#"],
  ['import "./m#.js";'],
  ['export { work as other# } from "./m#.js";'],
  ['import "./polyfill.js";'],
];

const module = fc.record({
  imports: fc.uniqueArray(fc.tuple(fc.constantFrom(...IMPORTS), fc.nat(COUNT - 1)), {
    selector: ([, target]) => target,
  }),
  body: fc.constantFrom(...BODIES),
  importsLate: fc.boolean(),
  isGlobal: fc.boolean(),
  becomesText: fc.nat(4).map((each) => each === 0),
});

/** It counts the calls that come after it, which a helper that was loaded before would bypass. */
const POLYFILL = `const built = Object.entries;
Object.entries = (all: object) => (console.log("polyfill"), built(all));
export {};\n`;

export const programOfModules = fc
  .tuple(fc.array(module, { minLength: COUNT, maxLength: COUNT }), fc.boolean())
  .map(([modules, isPolyfillOwn]) => {
    const files = modules.flatMap(
      ({ imports, body, importsLate, isGlobal, becomesText }, index) => {
        const parts = imports.map(([form, target]) =>
          form.map((each) => each.replaceAll("#", `${target}`)),
        );
        const type = `interface Own${index} { ink: number }`;
        const statements = [
          parts.map(([statement]) => statement).join("\n"),
          isGlobal ? `declare global {\n  ${type}\n}` : type,
          `export function work(pen: { ink: number }): unknown { ${body.replace("Own", `Own${index}`)} }`,
        ];
        const calls = parts.flatMap(([, work]) => work ?? []);
        if (becomesText) calls.push('new Function("return " + work)()');
        const text = [
          ...(importsLate ? statements.toReversed() : statements),
          ...calls.map((work) => `console.log(${index}, ${work}({ ink: 1 }));`),
        ];
        return [
          [`m${index}.ts`, `${text.join("\n")}\n`],
          [`barrel${index}.ts`, `export * from "./m${index}.js";\n`],
        ];
      },
    );
    const globals = modules.flatMap(({ isGlobal }, index) =>
      isGlobal ? `export const own${index}: Own${index} = { ink: 1 };\n` : [],
    );
    return {
      ...Object.fromEntries(files),
      "main.ts": `import { work } from "./m0.js";\nconsole.log(work({ ink: 1 }));\n${globals.join("")}`,
      "polyfill.ts": isPolyfillOwn ? POLYFILL : 'console.log("effect");\nexport {};\n',
    } as Record<string, string>;
  });
