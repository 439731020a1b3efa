// Rules whose verdict depends on the project's options or on its dependencies' types.
import { expect, test } from "vitest";
import { checked } from "../support/hazards.ts";
import { scratchProject } from "../support/scratch.ts";

test("`undefined` breaks a constraint only under `strictNullChecks`", () => {
  const files = {
    "src/a.ts":
      "export const closed = <T extends { id: string }>(all: T): T => ({ ...all, id: undefined });",
  };
  expect(checked(scratchProject(files)).found).toEqual(["src/a.ts:1 warning generic-clobber"]);
  expect(checked(scratchProject(files, { strict: false })).found).toEqual([]);
});

test("a field without an initializer is an error only where `tsc` builds, and defines fields", () => {
  const files = {
    "src/a.ts": `class Model { constructor(facts: object) { Object.assign(this, facts); } }
      class Ship extends Model { name!: string }
      export const ship = new Ship({ name: "Tern" });`,
  };
  const foundWith = (options: object) => checked(scratchProject(files, options)).found;
  expect(foundWith({ noEmit: false })).toEqual(["src/a.ts:2 error field-reset"]);
  expect(foundWith({ noEmit: false, target: "es2021" })).toEqual([]);
  expect(foundWith({ noEmit: true })).toEqual(["src/a.ts:2 warning field-reset"]);
  expect(foundWith({ noEmit: true, target: "es2021" })).toEqual([]);
});

test("`declare` is advised only where fields are defined", () => {
  const files = {
    "src/a.ts": `class Model { constructor(facts: object) { Object.assign(this, facts); } }
      class Ship extends Model { masts = 1 }
      export const ship = new Ship({ masts: 2 });`,
  };
  const adviceFor = (target: string) =>
    checked(scratchProject(files, { target })).findings[0]?.message;
  expect(adviceFor("es2022")).toContain("Write `declare masts`, and give the default");
  expect(adviceFor("es2021")).toContain("Drop that value, and give the default");
});

test("React's own types tell attributes from props, also for `createElement`", () => {
  const { found } = checked(
    scratchProject({
      "src/a.tsx": `import React from "react";
    type Props = React.ComponentProps<"div"> & { isRaised?: boolean };
    export const Card = (props: Props) => <div {...props} />;
    export const Box = ({ as = "div", ...props }: Props & { as?: string }) => React.createElement(as, { ...props });
    export const Clean = ({ isRaised, ...props }: Props) => React.createElement("div", { ...props });`,
    }),
  );
  expect(found).toEqual(["src/a.tsx:3 warning leaked-key", "src/a.tsx:4 warning leaked-key"]);
});
