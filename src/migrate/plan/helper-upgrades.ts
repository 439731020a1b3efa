// A helper module of an earlier format is replaced as one edit, which is verified like any other.
import path from "node:path";
import {
  HELPER_FORMAT,
  HELPER_NAMES,
  type HelperExport,
  helperFormatOf,
  isHelperName,
} from "../../helpers/module.ts";
import { upgradedHelperModule } from "../../helpers/upgrade.ts";
import { importsIn } from "../../imports/read.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { OpenedProject } from "../../run/session.ts";
import { replace } from "../../text/splice.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { Draft } from "./draft.ts";
import { NAMELESS, SiteAttempt } from "./site-attempt.ts";

export function upgradesIn({ project, program }: OpenedProject, workspace: Workspace): Draft[] {
  return workspace.files.flatMap(({ path: file, owners }) => {
    const source =
      owners.includes(project) && program.files.has(file) ? workspace.read(file) : undefined;
    if (!source || "reason" in source || (helperFormatOf(source.text) ?? Infinity) >= HELPER_FORMAT)
      return [];

    const whole = { start: 0, end: source.text.length };
    // Where an importer is out of sight and misses a helper, the whole module is the next candidate.
    const candidates = [importedFrom(file, workspace), [...HELPER_NAMES]].flatMap((names) => {
      const text = names.length > 0 ? upgradedHelperModule(source.text, names) : undefined;
      if (text === undefined) return [];
      const repairs = { required: { start: 0, end: 0 }, allowed: whole };
      return {
        splices: [replace(whole, text)],
        imports: [],
        upgrades: names,
        correctsType: true,
        repairs,
      };
    });
    const site = {
      ...whole,
      transform: "upgrade-helpers",
      isSealed: false,
      binding: undefined,
      declaration: NAMELESS,
      scope: "",
      fallbackFor: undefined,
    };
    const draft = new Draft(file, source, project);
    draft.add([
      new SiteAttempt(site, candidates, candidates.length > 0 ? undefined : REASONS.editedHelpers),
    ]);
    return draft;
  });
}

/** The helpers that are imported by name. None, if the module is re-exported or imported whole. */
function importedFrom(module: string, workspace: Workspace): HelperExport[] {
  const stemOf = (name: string): string => path.basename(name).replace(/\.\w+$/, "");
  const stem = stemOf(module);
  const names = workspace.files.flatMap(({ path: file }) => {
    const source = workspace.read(file);
    if ("reason" in source || !source.text.includes(stem)) return [];
    return importsIn(file, source.text)
      .filter(({ specifier }) => specifier.includes("/") && stemOf(specifier) === stem)
      .flatMap(({ bindings }) => bindings?.map(({ imported }) => imported) ?? "*");
  });
  return names.includes("*") || names.includes("default")
    ? []
    : [...new Set(names)].filter(isHelperName);
}
