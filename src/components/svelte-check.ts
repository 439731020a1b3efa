// `svelte-check` has `svelte2tsx` bundled into its executable, and exports nothing. Most projects have
// no other copy, so the bundle is evaluated here, with a command line that never starts.
import fs from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";

const DECLARATION = /^function svelte2tsx\(/m;
/** The chunk for TypeScript's JavaScript API, in the releases that have chunks, or else the whole. */
const CHUNKS = ["ts6.js", "index.js"];

/** Stands in for `sade`, which would parse this process's arguments. Every call on it does nothing. */
const INERT: unknown = new Proxy(() => {}, {
  get: (_, name) => (name === "__esModule" ? undefined : INERT),
  apply: () => INERT,
});

/** `bundle` is the folder of the chunks. Undefined if none of them declares the function. */
export function bundledSvelte2tsx(bundle: string, typescript: unknown): unknown {
  const textOf = (name: string): string => fs.readFileSync(`${bundle}/${name}`, "utf8");
  const chunk = CHUNKS.find(
    (name) => fs.existsSync(`${bundle}/${name}`) && DECLARATION.test(textOf(name)),
  );
  if (chunk === undefined) return undefined;

  const native = createRequire(`${bundle}/${chunk}`);
  const modules = new Map<string, { exports: unknown }>([
    ["sade", { exports: INERT }],
    ["typescript", { exports: typescript }],
  ]);
  const require = Object.assign((id: string): unknown => {
    if (!modules.has(id) && /^\.\/[\w-]+\.js$/.test(id)) evaluate(id.slice("./".length), "");
    return modules.get(id)?.exports ?? native(id);
  }, native);

  function evaluate(name: string, ending: string): unknown {
    const [module, filename] = [{ exports: {} }, `${bundle}/${name}`];
    modules.set(`./${name}`, module);
    const parameters = ["exports", "require", "module", "__filename", "__dirname"];
    const run = compileFunction(textOf(name) + ending, parameters, { filename });
    return run(module.exports, require, module, filename, bundle);
  }
  return evaluate(chunk, "\nreturn svelte2tsx;");
}
