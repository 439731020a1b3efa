#!/usr/bin/env node
// The executable. It imports nothing statically, so that even a broken installation exits 2, and CI
// does not take it for findings.
try {
  await import("./main.ts");
} catch (error) {
  process.stderr.write(`soundshift: Cannot start. Try installing it again. ${String(error)}\n`);
  process.exitCode = 2;
}
