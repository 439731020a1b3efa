// Plans one project's files into drafts.
import type { Program } from "../../compiler/program.ts";
import { type ImportStyle, importStyleOf } from "../../rewrite/import-style.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import { Scope } from "../../rewrite/scope.ts";
import type { Transform } from "../../rewrite/transform.ts";
import { noteMissingDependencies } from "../../run/dependencies.ts";
import { forEachSource } from "../../run/each-source.ts";
import type { Source } from "../../run/project-sources.ts";
import type { OpenedProject, Session } from "../../run/session.ts";
import { FileSites } from "../../sites/file-sites.ts";
import { contains } from "../../text/splice.ts";
import { readManifest } from "../../workspace/json-file.ts";
import { lacksSatisfies, packageOf } from "../../workspace/project.ts";
import { Draft, type Rendering } from "./draft.ts";
import type { HelperModules } from "./helper-modules.ts";
import { importLayoutOf } from "./import-layout.ts";
import { inOriginalTerms, planTrials } from "./proposals.ts";
import type { Trial } from "./trial.ts";

export interface PlanningSettings {
  transforms: readonly Transform[];
  helpers: HelperModules;
  typesOnly: boolean;
}

/** The reasons that an expected type could remove. */
const WANT_A_TYPE = new Set<string>([
  REASONS.onlyAddsKeys,
  REASONS.untyped,
  REASONS.dictionary,
  REASONS.unnameable,
  REASONS.scattered,
]);

export class Planner {
  readonly #session: Session;
  readonly #opened: OpenedProject;
  readonly #settings: PlanningSettings;
  readonly #drafts: Map<string, Draft>;
  readonly #styles = new Map<Source | undefined, ImportStyle>();
  readonly #replanned = new Map<Source, string>();

  constructor(
    session: Session,
    opened: OpenedProject,
    settings: PlanningSettings,
    drafts: Map<string, Draft>,
  ) {
    this.#session = session;
    this.#opened = opened;
    this.#settings = settings;
    this.#drafts = drafts;
  }

  async plan(): Promise<void> {
    const { project, sources } = this.#opened;
    if (sources.length > 0 && project.typescript && lacksSatisfies(project)) {
      const { major, minor } = project.typescript;
      return this.#session.fail(
        project,
        `It is built with TypeScript ${major}.${minor}, and a migration needs \`satisfies\`, from 4.9. Upgrade TypeScript first.`,
      );
    }
    await this.#session.progress("analyse", project);
    noteMissingDependencies(this.#opened, this.#session);
    await forEachSource(this.#session, sources, (source) =>
      this.#enrol(source, this.#trialsIn(source, source.sites)),
    );
  }

  /** An edit can turn code that had nothing to check into a site, by the types that it gives. True if one has. */
  async replan(
    { after, renderings }: { after: Program; renderings: ReadonlyMap<string, Rendering> },
    importersOfNewTypes: ReadonlySet<string>,
  ): Promise<boolean> {
    const affected = this.#opened.sources.filter(
      ({ path }) => importersOfNewTypes.has(path) || givesNewTypes(renderings.get(path)),
    );
    let hasFound = false;
    await forEachSource(this.#session, affected, (source) => {
      const rendering = renderings.get(source.path);
      const text = rendering?.text ?? source.text;
      if (this.#replanned.get(source) === text) return;
      this.#replanned.set(source, text);

      const placeOf = ({ site }: Trial): string => `${site.transform} ${site.start}`;
      const draft = this.#drafts.get(source.path);
      const tried = new Set(
        draft?.trials.filter(({ candidates }) => candidates.length > 0).map(placeOf),
      );
      const found = this.#trialsIn(source, new FileSites(after, source.path, text))
        .flatMap((trial) => (rendering ? (inOriginalTerms(trial, rendering.spliced) ?? []) : trial))
        .filter((trial) => trial.candidates.length > 0 && !tried.has(placeOf(trial)));
      const places = new Set(found.map(placeOf));
      if (draft) draft.trials = draft.trials.filter((trial) => !places.has(placeOf(trial)));
      this.#enrol(source, found);
      hasFound ||= found.length > 0;
    });
    return hasFound;
  }

  #trialsIn(source: Source, sites: FileSites): Trial[] {
    const { transforms, helpers, typesOnly } = this.#settings;
    const { project, program } = this.#opened;
    const helperSource = typesOnly
      ? () => ({ reason: REASONS.typesOnly })
      : helpers.sourceFor(source.path, project, program);
    return planTrials(transforms, {
      sites,
      scope: new Scope(sites, () => this.#styleOf(source), helperSource),
    });
  }

  #enrol(source: Source, trials: readonly Trial[]): void {
    if (trials.length === 0) return;
    const { path, text, encoding, sites } = source;
    const draft =
      this.#drafts.get(path) ?? new Draft(path, { text, encoding }, this.#opened.project);
    if (trials.some(({ candidates }) => candidates.some(({ imports }) => imports.length > 0))) {
      draft.layout ??= importLayoutOf(sites.file, this.#styleOf(source));
    }
    draft.add(trials);
    this.#drafts.set(path, draft);
    this.#session.found += new Set(
      trials.flatMap(({ candidate, site }) => (candidate ? (site.fallbackFor ?? site.start) : [])),
    ).size;
  }

  /** A file's own style, with the project's (under `undefined`) for what the file does not show. */
  #styleOf(source: Source | undefined): ImportStyle {
    let style = this.#styles.get(source);
    if (!style) {
      style = source
        ? importStyleOf([source.text], this.#styleOf(undefined))
        : importStyleOf(
            this.#opened.sources.map(({ text }) => text),
            this.#configuredStyle(),
          );
      const needsExtension =
        source && this.#opened.program.settings.followsNode && isEsModule(source.path);
      if (needsExtension && style.extension === "") style = { ...style, extension: ".js" };
      this.#styles.set(source, style);
    }
    return style;
  }

  /** With no import to go by: the form that also works when Node runs the code. */
  #configuredStyle(): ImportStyle {
    const { project, program } = this.#opened;
    const { options } = project.tsconfig;
    const isRunAsEmitted =
      !options.noEmit && !options.emitDeclarationOnly && isEsModule(`${project.folder}/index.ts`);
    const mayNameSources =
      options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions;
    const written = mayNameSources ? ".ts" : ".js";
    return {
      quote: '"',
      semicolon: ";",
      extension: program.settings.followsNode || isRunAsEmitted ? written : "",
    };
  }
}

/** A helper may correct its result's type, and a guard gives an expected type to the literals inside it. */
function givesNewTypes(rendering: Rendering | undefined): boolean {
  if (!rendering) return false;
  const { edits, draft } = rendering;
  const unguarded = draft.trials.filter(({ skip }) => skip && WANT_A_TYPE.has(skip));
  return edits.some(
    ({ candidate, trial }) =>
      candidate.correctsType || unguarded.some(({ site }) => contains(trial.site, site.start)),
  );
}

function isEsModule(file: string): boolean {
  if (/\.[cm]ts$/.test(file)) return file.endsWith(".mts");
  const home = packageOf(file);
  return home !== undefined && readManifest(home).type === "module";
}
