// Takes the edited files through their formatters and linters, one configuration at a time.
import { REASONS } from "../../rewrite/reasons.ts";
import { FORMATTERS } from "../../tools/formatters.ts";
import { LINTERS } from "../../tools/linters.ts";
import { type Formatter, type Linter, type Texts, UNPARSED } from "../../tools/tool.ts";
import type { Instance, OpenTool, Toolbox } from "../../tools/toolbox.ts";
import type { Rendering } from "../plan/draft.ts";
import type { ModuleChange } from "../plan/helper-modules.ts";
import type { Trial, Verdict } from "../plan/trial.ts";
import { culpritsOf, type Objection } from "./culprits.ts";
import { manuscriptOf, moduleManuscript } from "./manuscripts.ts";
import { type Manuscript, type Polished, Polisher, UNPROVEN } from "./polish.ts";

const EXEMPTION_REASON = "written by soundshift";

/** The state of a migration, as the compiler has settled it. */
export interface Proofs {
  renderings: ReadonlyMap<string, Rendering>;
  modules: ReadonlyMap<string, ModuleChange>;
}

export interface Edited {
  results: Map<string, Polished>;
  verdicts: Map<Trial, Verdict>;
}

interface Desk {
  linters: Instance<Linter>[];
  formatters: Instance<Formatter>[];
  files: string[];
}

export async function edit(
  files: readonly string[],
  proofs: Proofs,
  toolbox: Toolbox,
): Promise<Edited> {
  const overlay: Texts = new Map(
    [...proofs.renderings, ...proofs.modules].map(([path, { text }]) => [path, text]),
  );
  const edited: Edited = { results: new Map(), verdicts: new Map() };
  // A formatter is light and serves many desks. A linter may hold a whole program, and ends with its desk.
  const formatters = new Map<Instance<Formatter>, OpenTool<Formatter>>();
  const formatterOf = (instance: Instance<Formatter>): OpenTool<Formatter> =>
    formatters.get(instance) ??
    (formatters.set(instance, toolbox.open(instance)).get(instance) as OpenTool<Formatter>);
  try {
    for (const desk of desksFor(files, toolbox)) {
      const linters = desk.linters.map((each) => toolbox.open(each, overlay, desk.files));
      try {
        await editAt(
          new Polisher(desk.formatters.map(formatterOf), linters),
          desk.files,
          proofs,
          edited,
        );
      } finally {
        for (const linter of linters) linter.close();
      }
    }
  } finally {
    for (const formatter of formatters.values()) formatter.close();
  }
  return edited;
}

function desksFor(files: readonly string[], toolbox: Toolbox): Desk[] {
  const desks: Desk[] = [];
  const isSame = (a: readonly Instance[], b: readonly Instance[]): boolean =>
    a.length === b.length && a.every((each, index) => each === b[index]);
  for (const file of files) {
    const [formatters, linters] = [
      toolbox.toolsOf(file, FORMATTERS),
      toolbox.toolsOf(file, LINTERS),
    ];
    const desk = desks.findLast(
      (each) => isSame(each.linters, linters) && isSame(each.formatters, formatters),
    );
    if (desk) desk.files.push(file);
    else desks.push({ formatters, linters, files: [file] });
  }
  return desks;
}

async function editAt(
  polisher: Polisher,
  files: readonly string[],
  { renderings, modules }: Proofs,
  { results, verdicts }: Edited,
): Promise<void> {
  const newModules = [...modules.values()].filter(({ before }) => before === undefined);
  const importers = new Set(newModules.flatMap(({ users }) => users.map(({ draft }) => draft)));
  const manuscript = (rendering: Rendering): Manuscript =>
    manuscriptOf(rendering, importers.has(rendering.draft));

  for (const [path, module] of modules) {
    if (!files.includes(path)) continue;
    const result = await polishModule(moduleManuscript(path, module), polisher);
    const [problem] = result?.problems ?? [];
    if (result && !problem) results.set(path, result);
    for (const { trial } of problem ? module.users : [])
      verdicts.set(trial, { reason: REASONS.helperRejected, isCertain: true, isAboutImport: true });
  }

  const polished = await polisher.polish(
    files
      .flatMap((file) => (modules.has(file) ? [] : (renderings.get(file) ?? [])))
      .map(manuscript),
  );
  for (const [path, result] of polished)
    if (result.problems.length === 0) results.set(path, result);
  const culprits = await culpritsOf(objectionsIn(polished), {
    renderings,
    outsiders: () => [],
    async experiment(without, objections) {
      const remainder = [...new Set(objections.map(({ file }) => renderings.get(file)))].flatMap(
        (each) =>
          each
            ? manuscript(each.draft.render(each.edits.filter(({ trial }) => !without.has(trial))))
            : [],
      );
      const again = await polisher.polish(remainder);
      return new Set(
        objections.filter(({ file, rule }) =>
          again.get(file)?.problems.some((each) => each.rule === rule),
        ),
      );
    },
  });
  for (const [trial, verdict] of culprits) if (!verdicts.has(trial)) verdicts.set(trial, verdict);
}

/** No one text meets every house rule, such as a word list. The module is exempted from those that it breaks. */
async function polishModule(
  manuscript: Manuscript,
  polisher: Polisher,
): Promise<Polished | undefined> {
  const result = (await polisher.polish([manuscript])).get(manuscript.path);
  if (!result?.problems.length || result.problems.some(({ rule }) => rule === UNPARSED))
    return result;
  const exemptions = LINTERS.map((linter) => {
    const rules = new Set(
      result.problems.flatMap(({ tool, rule }) => (tool === linter ? rule : [])),
    );
    return rules.size > 0 ? linter.exemption([...rules].sort(), EXEMPTION_REASON) : "";
  });
  const text = result.text.replace(/^(?=\/\/ soundshift helpers)/m, () => exemptions.join(""));
  const exempted = (await polisher.polish([{ ...manuscript, text }])).get(manuscript.path);
  return exempted && { ...exempted, isFixed: exempted.isFixed || result.isFixed };
}

function objectionsIn(polished: ReadonlyMap<string, Polished>): Objection[] {
  return [...polished].flatMap(([file, { text, problems }]) =>
    problems.map(({ tool, rule, start }): Objection => {
      const reason =
        rule === UNPROVEN
          ? REASONS.notFormattable
          : `${REASONS.toolRejects}: ${tool.name}, ${rule}`;
      // A formatter tells no place, and the first character would pass for one.
      return {
        file,
        text,
        rule,
        start: "format" in tool ? text.length : start,
        verdict: () => ({ reason, isCertain: true }),
      };
    }),
  );
}
