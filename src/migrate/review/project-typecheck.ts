// Has the project's own TypeScript check the final texts: the edited files, and the importers of an export
// that changed. Where it has none, soundshift's checks those whose final form it has not seen.
import type { Diagnostic } from "../../compiler/backend.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { Session } from "../../run/session.ts";
import { checkersFor } from "../../tools/component-checkers.ts";
import { TYPESCRIPT, type Compiler } from "../../tools/compilers.ts";
import type { Texts } from "../../tools/problem.ts";
import type { Instance, Toolbox } from "../../tools/toolbox.ts";
import { isComponent } from "../../workspace/paths.ts";
import type { Project } from "../../workspace/project.ts";
import type { Edit } from "../plan/draft.ts";
import type { SiteAttempt, Rejection } from "../plan/site-attempt.ts";
import type { ProjectView } from "../schedule.ts";
import { culpritsOf } from "../verify/culprits.ts";
import { compiledBy } from "../verify/unverifiable.ts";
import { outputLocator, type ReviewProblem } from "./output-locator.ts";
import type { SettledEdits } from "./tool-groups.ts";
import { newAmong } from "./new-problems.ts";
import type { ToolOutput } from "./format-and-lint.ts";

const DECIDES_TYPES =
  /^(strict|noImplicitAny|exactOptional|noUncheckedIndexed|lib$|target$|declaration$|isolatedDeclarations)/;

type Check = (overlay: Texts, files: readonly string[]) => Promise<Diagnostic[] | undefined>;

export class ProjectTypecheck {
  readonly #session: Session;
  readonly #toolbox: Toolbox | undefined;
  /** For each compiler, set of options and file, what has passed. */
  readonly #passed = new Map<string, string>();

  constructor(session: Session, toolbox: Toolbox | undefined) {
    this.#session = session;
    this.#toolbox = toolbox;
  }

  async rejections(
    views: ReadonlyMap<Project, ProjectView>,
    settled: SettledEdits,
    finals: ReadonlyMap<string, ToolOutput>,
  ): Promise<Map<SiteAttempt, Rejection>> {
    const overlay: Texts = new Map([...finals].map(([file, { text }]) => [file, text]));
    const exporters = [...settled.renderings.values()].filter(
      ({ draft }) => draft.accepted.exports !== undefined,
    );
    const exported = exporters.map(({ draft }) => draft.accepted.exports).join();
    for (const [project, { files: seen, dependents }] of views) {
      const own = compiledBy(project, () => seen).filter((file) => finals.has(file));
      const modules = [...settled.modules].flatMap(([file, { users }]) =>
        users.some(({ draft }) => own.includes(draft.path)) ? file : [],
      );
      const instance = this.#compilerOf(project, seen);
      const options = dialectKeyOf(project);
      const keyOf = (file: string): string => `${instance?.installed?.folder} ${options} ${file}`;
      const stateOf = (file: string): string =>
        (overlay.get(file) ?? "") + (dependents.has(file) ? exported : "");
      const due = [...new Set([...own, ...modules, ...dependents])].filter(
        (file) => this.#passed.get(keyOf(file)) !== stateOf(file),
      );
      if (due.length === 0) continue;
      await this.#session.progress("verify", project);

      const compiler = instance && this.#toolbox?.open(instance);
      const theirs: Check = async (texts, files) =>
        compiler?.use(files, (run) => compiler.tool.errors(project, texts, files, run));
      const readable = due.filter(
        (file) => !isComponent(file) || checkersFor([file]).some((each) => each === instance?.tool),
      );
      const answer = await this.#problems(theirs, overlay, readable, true);
      let [check, problems] = [theirs, answer ?? []];
      if (problems.length === 0) {
        check = (texts, files) => this.#errorsOfOurs(project, texts, files);
        const unseen = due.filter(
          (file) =>
            !(answer && readable.includes(file)) &&
            mayCompileOtherwise(finals.get(file), settled.renderings.get(file)?.text),
        );
        problems = (await this.#problems(check, overlay, unseen, false)) ?? [];
      }
      for (const file of due)
        if (!problems.some((each) => each.file === file))
          this.#passed.set(keyOf(file), stateOf(file));

      const visible = exporters
        .filter(({ draft }) => seen.includes(draft.path))
        .flatMap(({ edits }) => edits);
      const rejections = await this.#culprits(problems, check, settled, visible);
      // The other projects would only repeat the problem.
      if (rejections.size > 0) return rejections;
    }
    return new Map();
  }

  /** A framework's checker goes before `tsc`, which cannot follow an import of a component. */
  #compilerOf({ held, config }: Project, seen: readonly string[]): Instance<Compiler> | undefined {
    const found = held ? [] : this.#toolbox?.toolsOf(config, [...checkersFor(seen), TYPESCRIPT]);
    return found?.[0];
  }

  #culprits(
    problems: readonly ReviewProblem[],
    check: Check,
    { renderings, modules }: SettledEdits,
    exporting: readonly Edit[],
  ): Promise<Map<SiteAttempt, Rejection>> {
    const inModules = problems.flatMap((problem) =>
      (modules.get(problem.file)?.users ?? []).map(({ attempt }): [SiteAttempt, Rejection] => [
        attempt,
        { reason: REASONS.helperRejected, isCertain: true, isAboutImport: true },
      ]),
    );
    if (inModules.length > 0) return Promise.resolve(new Map(inModules));
    const locator = outputLocator(renderings, (file) =>
      exporting.filter(({ draft, attempt }) => draft.path !== file && !attempt.site.isSealed),
    );
    return culpritsOf(problems, locator, async (without, open) => {
      const texts = new Map([...modules].map(([file, { text }]) => [file, text]));
      for (const [file, { draft, edits }] of renderings)
        texts.set(file, draft.render(edits.filter(({ attempt }) => !without.has(attempt))).text);
      const remaining = await this.#problems(
        check,
        texts,
        [...new Set(open.map(({ file }) => file))],
        false,
      );
      return new Set(
        open.filter(({ file, rule }) =>
          remaining?.some((each) => each.file === file && each.rule === rule),
        ),
      );
    });
  }

  /** Undefined if the compiler gave no answer. */
  async #problems(
    check: Check,
    overlay: Texts,
    files: readonly string[],
    isTheirs: boolean,
  ): Promise<ReviewProblem[] | undefined> {
    const after = files.length > 0 ? await check(overlay, files) : [];
    const failing = [...new Set(after?.flatMap(({ file }) => file ?? []))];
    const before = failing.length > 0 ? await check(new Map(), failing) : [];
    if (!after || !before) return undefined;
    return failing.flatMap((file) => {
      const source = this.#session.workspace.read(file);
      const original = "text" in source ? source.text : "";
      const text = overlay.get(file) ?? original;
      const problemsOf = (errors: Diagnostic[]) =>
        errors
          .filter((each) => each.file === file)
          .map((each) => ({ ...each, end: each.start, rule: `TS${each.code}` }));
      const fresh = newAmong(
        { text, problems: problemsOf(after) },
        { text: original, problems: problemsOf(before) },
      );
      return fresh.map(({ start, rule, code, message }) => ({
        file,
        text,
        start,
        rule,
        rejection: (offset) => ({
          reason: isTheirs ? REASONS.ownCompilerRejects : REASONS.doesNotCompile,
          error: { file, offset, code, message },
          isCertain: true,
        }),
      }));
    });
  }

  async #errorsOfOurs(
    project: Project,
    overlay: Texts,
    files: readonly string[],
  ): Promise<Diagnostic[]> {
    let errors: Diagnostic[] = [];
    await this.#session.withProject(project, new Map(), async ({ program }) => {
      const edited = program.withFiles(overlay);
      errors = edited.errors(files.filter((file) => edited.files.has(file)));
      edited.dispose();
    });
    return errors;
  }
}

/** Layout matters to the compiler in one way: a `@ts-` comment covers only the next line. */
function mayCompileOtherwise(final: ToolOutput | undefined, verified: string | undefined): boolean {
  if (!final) return false;
  return final.isFixed || (final.text !== verified && /@ts-(ignore|expect-error)/.test(final.text));
}

/**
 * The options under which two versions of the compiler are apt to disagree. What the others change,
 * soundshift's own compiler has confirmed in every project.
 */
function dialectKeyOf({ tsconfig: { options } }: Project): string {
  const telling = Object.entries(options).filter(([name]) => DECIDES_TYPES.test(name));
  return JSON.stringify(telling.sort()).toLowerCase();
}
