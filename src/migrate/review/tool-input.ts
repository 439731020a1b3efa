// What the project's tools may make of an edited file, and of a helper module.
import { isHelperModule } from "../../helpers/module.ts";
import { providesHelper } from "../../helpers/provided.ts";
import { importsIn, loadsFirst } from "../../imports/read.ts";
import type { Problem } from "../../tools/problem.ts";
import type { Rendering } from "../plan/draft.ts";
import type { ModuleChange } from "../helper-module/helper-modules.ts";
import { keepsDirectedLines } from "../plan/line-comments.ts";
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
  // The proof of equal behaviour leaves the helper import out, and a linter's fix may have moved it.
  const loadsHelpersInTime = (code: string): boolean => {
    const { effect, cycle } = draft.layout ?? {};
    const order = importsIn(draft.path, code, loadsFirst).map(({ specifier }) => specifier);
    return helpers.every(({ from, isType, isHoisted }) => {
      const place = order.indexOf(from);
      const isLate =
        isHoisted && cycle && order.includes(cycle.from) && order.indexOf(cycle.from) < place;
      return isType || !(isLate || (effect && place < order.lastIndexOf(effect.from)));
    });
  };

  return {
    path: draft.path,
    original: draft.original.text,
    text,
    accepts: (code) =>
      guardsIn(code) === guardsIn(text) &&
      loadsHelpersInTime(code) &&
      keepsDirectedLines(draft.path, text, code) &&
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
    accepts: (code) => isHelperModule(code) && names.every((name) => providesHelper(code, name)),
  };
}
