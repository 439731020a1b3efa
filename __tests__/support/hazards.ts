// The smallest programs with a finding, for tests of what is done with findings.
import type { CheckResult } from "soundshift";
import { soundshift } from "./commands.ts";

/** An error of `lost-members`, on the second line. */
export const copiesMap = (name = "copy", value = "map") =>
  `export function ${name}(${value}: Map<string, number>) {\n  return { ...${value} };\n}\n`;

/** A warning of `undefined-overwrite`, on the third line. */
export const overwritesDefault = `const defaults = { ink: 1 };
export function pen(given: { ink?: number }): { ink: number } {
  return { ...defaults, ...given };
}
`;

/** An error of `lost-members` in `src/move.ts`, with its origin in `src/main.ts`. */
export const copiesInstance = {
  "src/move.ts": `export function move(point: { x: number }): { x: number; y: number } {\n  return { ...point, y: 0 };\n}\n`,
  "src/main.ts": `import { move } from "./move";
class Cursor {
  get x() {
    return 1;
  }
}
move(new Cursor());
`,
};

/** A site of `object-assign`, and no finding. */
export const assignsInk = `export function drain(pen: { ink: number }) {\n  Object.assign(pen, { ink: 0 });\n}\n`;

/** Two packages, `a` and `b`, each with these sources. */
export function twoPackages(sources: Record<string, string>) {
  const inPackage = (name: string) =>
    Object.entries({
      "package.json": { name },
      "tsconfig.json": { compilerOptions: { strict: true, lib: ["es2022"] }, include: ["src"] },
      ...sources,
    }).map(([file, content]) => [`packages/${name}/${file}`, content]);
  return {
    "package.json": { private: true, workspaces: ["packages/*"] },
    ...Object.fromEntries(["a", "b"].flatMap(inPackage)),
  };
}

/** Runs `check` as JSON, and sums each finding up as `file:line severity rule`. */
export function checked(folder: string, ...args: string[]) {
  const { status, stdout, stderr } = soundshift(folder, "check", "--format", "json", ...args);
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const result = JSON.parse(stdout) as CheckResult;
  const found = result.findings.map(
    ({ file, line, severity, rule }) => `${file}:${line} ${severity} ${rule}`,
  );
  return { status, found, ...result };
}
