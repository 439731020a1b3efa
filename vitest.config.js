import { defineConfig } from "vitest/config";

export default defineConfig({
  // Most tests start a compiler, and a loaded CI machine can be many times slower than a laptop.
  test: { include: ["__tests__/**/*.test.ts"], testTimeout: 180_000, hookTimeout: 180_000 },
});
