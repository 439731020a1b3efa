// What the project's tools may make of an edited file, and of a helper module.
import { providesHelper } from "../../helpers/provided.ts";
import { importStatementsIn } from "../../imports/read.ts";
import type { Problem } from "../../tools/problem.ts";
import type { Rendering } from "../plan/draft.ts";
import type { ModuleChange } from "../helper-module/helper-modules.ts";
import { importToPrecede } from "../plan/import-splices.ts";
import { behavesAlike } from "./equivalence.ts";
import type { ToolInput } from "./format-and-lint.ts";

/** Some resolvers are native code, which looks at the real disk. */
const ABOUT_A_MISSING_FILE =
  /(no-unresolved|no-missing-import|extensions|file-extension-in-import)$/;

export function toolInputOf(rendering: Rendering, importsNewModule: boolean): ToolInput {
  const { draft, text, edits } = rendering;
  const helpers = edits.flatMap(({ candidate }) =>
    candidate.imports.filter(({ name }) => name === candidate.helper),
  );
  const guardsIn = (code: string): number => code.split(/\bsatisfies\b/).length;
  const placeOf = (specifier: string, code: string): number =>
    importStatementsIn(draft.path, code).findIndex(
      (each) => each.specifier === specifier && !each.isTypeOnly,
    );

  const loadsHelpersInTime = (code: string): boolean =>
    helpers.every(({ from }) => {
      const cycle = draft.layout && importToPrecede(helpers, from, draft.layout);
      const isNew = placeOf(from, draft.original.text) < 0;
      return !cycle || !isNew || placeOf(from, code) < placeOf(cycle.from, code);
    });

  return {
    path: draft.path,
    original: draft.original.text,
    text,
    accepts: (code) =>
      guardsIn(code) === guardsIn(text) &&
      loadsHelpersInTime(code) &&
      behavesAlike(rendering, code),
    excuses: ({ rule, start, end }: Problem, code) =>
      importsNewModule &&
      ABOUT_A_MISSING_FILE.test(rule) &&
      helpers.some(({ from }) => code.slice(start, end).includes(from)),
  };
}

export function moduleToolInput(
  path: string,
  { before, text, names, users }: ModuleChange,
): ToolInput {
  const draft = users[0]?.draft;
  return {
    path,
    original: before,
    text,
    model:
      before === undefined && draft ? { path: draft.path, text: draft.original.text } : undefined,
    accepts: (code) => names.every((name) => providesHelper(code, name)),
  };
}
