// Runs the rules over one project after another, and keeps what they find.
import type { LoadedConfig } from "../config/load.ts";
import type { Rule } from "../rules/rule.ts";
import { noteMissingDependencies } from "../run/dependencies.ts";
import { forEachSource } from "../run/each-source.ts";
import type { Source } from "../run/project-sources.ts";
import { comparePlaces, type OpenedProject, type Session } from "../run/session.ts";
import { FileSites } from "../sites/file-sites.ts";
import { type Identified, identified } from "./baseline/identity.ts";
import type { Tracer } from "./cache/tracer.ts";
import { type BareFinding, findingsIn } from "./findings.ts";
import { OpenQuestions } from "./open-questions.ts";
import { ownFilesOf, ruleContextFor } from "./rule-context.ts";
import { UNUSED_IGNORE } from "./unused-ignores.ts";

interface RuleChoice {
  config: LoadedConfig;
  rules: readonly Rule[];
  reportUnusedIgnores: boolean;
}

export class ProjectCheck {
  readonly foundByFile = new Map<string, Identified[]>();
  readonly #session: Session;
  readonly #choice: RuleChoice;
  readonly #questions = new OpenQuestions();
  /** The files that a later project may revisit, each with the project that answers for it. */
  readonly #asking = new Map<string, Omit<Source, "sites"> & { project: string }>();

  constructor(session: Session, choice: RuleChoice) {
    this.#session = session;
    this.#choice = choice;
  }

  /** Analyses `sources`: the project's own, or those of them that a cache cannot answer for. */
  async run(opened: OpenedProject, sources: readonly Source[], tracer?: Tracer): Promise<void> {
    const session = this.#session;
    const { config, rules, reportUnusedIgnores } = this.#choice;
    const { program } = opened;
    await session.progress("analyse", opened.project);
    noteMissingDependencies(opened, session);
    tracer?.watch(program);
    const context = ruleContextFor(opened, session.workspace, config);
    const answered = this.#questions.answeredBy(program, context.origins, tracer);
    const revisited = [...answered.keys()].flatMap((path) => {
      const source = this.#asking.get(path);
      return source ? { ...source, sites: new FileSites(program, path, source.text) } : [];
    });
    const isLast = opened.project === session.projects.at(-1);
    const searched = new Set(isLast ? [] : ownFilesOf(program));

    await forEachSource(session, [...sources, ...revisited], (source) => {
      const { path, text, encoding } = source;
      tracer?.enter(path);
      context.origins.forget();
      const only = answered.get(path);
      const project = this.#asking.get(path)?.project ?? session.show(opened.project.config);
      const { findings, usedIgnores } = findingsIn(source, {
        session,
        project,
        rules,
        context,
        reportUnusedIgnores: reportUnusedIgnores && !only,
        only,
        onEntrance: (visit, callee) => {
          if (isLast || only) return;
          this.#questions.note(path, visit, callee, searched);
          this.#asking.set(path, { path, text, encoding, project });
        },
      });
      this.#keep(source, findings, usedIgnores);
    });
  }

  /** A revisit adds to a file's findings, and replaces one where it has more to show. */
  #keep(source: Source, findings: readonly BareFinding[], usedIgnores: readonly number[]): void {
    const { config } = this.#choice;
    const before = (this.foundByFile.get(source.path) ?? []).map(({ finding }) => finding);
    const weight = ({ severity, related }: BareFinding): number =>
      (severity === "error" ? 100 : 0) + related.length;
    const rivalIn = (
      others: readonly BareFinding[],
      finding: BareFinding,
    ): BareFinding | undefined =>
      others.find((each) => each.rule === finding.rule && comparePlaces(each, finding) === 0);
    const added = findings
      .map((finding) => graded(finding, config))
      .filter((finding) => {
        const rival = rivalIn(before, finding);
        return !rival || weight(finding) > weight(rival);
      });
    const isUsedNow = ({ rule, line }: BareFinding): boolean =>
      rule === UNUSED_IGNORE && usedIgnores.includes(line);
    const all = [...before.filter((each) => !rivalIn(added, each) && !isUsedNow(each)), ...added];
    this.foundByFile.set(
      source.path,
      identified(all.sort(comparePlaces), source, this.#session.workspace.cwd),
    );
    this.#session.found += all.length - before.length;
  }
}

/** A rule that is `off` runs only when it is asked for by name, and then speaks for itself. */
function graded(finding: BareFinding, { rules }: LoadedConfig): BareFinding {
  const severity = rules?.[finding.rule];
  return severity === undefined || severity === "off" ? finding : { ...finding, severity };
}
