import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "install" ? "__tests__/**/*.e2e.ts" : "__tests__/**/*.test.ts"],
    maxWorkers: "100%",
    // Most tests start a compiler, and a loaded CI machine can be many times slower than a laptop.
    testTimeout: 180_000,
    hookTimeout: mode === "install" ? 600_000 : 180_000,
  },
}));
