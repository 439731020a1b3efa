import { defineConfig } from "vitest/config";

/** What `npm run test:quick` runs: the fixtures of the rules and transforms, and the rooms that they stand on. */
const QUICK = ["rules/rules", "transforms/transforms", "{imports,text,config,sites}/*"];

const INCLUDED = {
  install: ["__tests__/**/*.e2e.ts"],
  quick: QUICK.map((name) => `__tests__/${name}.test.ts`),
};

export default defineConfig(({ mode }) => ({
  test: {
    include: INCLUDED[mode] ?? ["__tests__/**/*.test.ts"],
    maxWorkers: "100%",
    // Most tests start a compiler, and a loaded CI machine can be many times slower than a laptop.
    testTimeout: 180_000,
    hookTimeout: mode === "install" ? 600_000 : 180_000,
  },
}));
