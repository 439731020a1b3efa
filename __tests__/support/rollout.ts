import { PEN, SITES, tsconfig } from "./monorepo.ts";
import { commit, type Files, scratchFolder } from "./scratch.ts";

/** One site for `satisfies` and one for `assign`. */
export const UNGUARDED = PEN + SITES;

export const KEYS =
  "const stock = { red: 1 };\nexport const colours = Object.keys(stock) as (keyof typeof stock)[];\n";

/** Compiles with any `key`. The right one is `signal`. */
export const startsJob = (key: string) => `interface Job { name: string; signal?: AbortSignal }
declare function start(job: Job): void;
export const run = (stop?: AbortSignal) => start({ name: "a", ...(stop && { ${key}: stop }) });
`;

/** A site of `checked-value`, and of no other transform. */
export const SPREADS_VALUE = `interface Options { url: string; retries?: number }
interface Tuning { retries?: number }
declare function connect(options: Options): void;
export const open = (url: string, tuning: Tuning) => connect({ url, ...tuning });
`;

export const committedProject = (files: Files) =>
  commit(
    scratchFolder({
      ".gitignore": "node_modules\n",
      "package.json": { name: "sample", type: "module" },
      "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }),
      ...files,
    }),
  );
