// A copy is judged again when a later project calls its function.
import { expect, test } from "vitest";
import { engines } from "../support/commands.ts";
import { checked, copiesInstance, overwritesDefault } from "../support/hazards.ts";
import { compilerOptions, scratchFolder } from "../support/scratch.ts";

test.each(engines)("a caller in another package counts on the %s engine", (engine) => {
  const paths = { shapes: ["../shapes/src/move.ts"] };
  const tsconfig = { compilerOptions: { ...compilerOptions, paths }, include: ["src"] };
  const folder = scratchFolder({
    "package.json": { private: true, workspaces: ["*"] },
    "shapes/package.json": { name: "shapes" },
    "shapes/tsconfig.json": tsconfig,
    "shapes/src/move.ts": `${copiesInstance["src/move.ts"]}${overwritesDefault}
      // soundshift-ignore lost-members -- needed for the other package's sake alone
      export const quiet = (point: { x: number }) => ({ ...point }).x;`,
    "app/package.json": { name: "app", dependencies: { shapes: "*" } },
    "app/tsconfig.json": tsconfig,
    "app/src/main.ts": `${copiesInstance["src/main.ts"].replace('move } from "./move', 'move, pen, quiet } from "shapes')}
      pen({ ink: undefined });
      quiet(new Cursor());`,
  });
  const shared = {
    project: "shapes/tsconfig.json",
    severity: "error",
    related: [{ file: "app/src/main.ts" }],
  };
  expect(checked(folder, "--engine", engine, "--report-unused-ignores").findings).toMatchObject([
    { ...shared, rule: "lost-members" },
    { ...shared, rule: "undefined-overwrite", severity: "warning" },
  ]);
});
