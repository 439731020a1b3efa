// Plans one project's files into drafts.
import type { Program } from "../../compiler/program.ts";
import type { Reported } from "../../evidence/evidence.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import { Scope } from "../../rewrite/scope.ts";
import { noteMissingDependencies } from "../../run/dependencies.ts";
import { forEachSource } from "../../run/each-source.ts";
import type { Source } from "../../run/project-sources.ts";
import type { OpenedProject, Session } from "../../run/session.ts";
import { FileSites } from "../../sites/file-sites.ts";
import { contains } from "../../text/splice.ts";
import { isJavaScript } from "../../workspace/paths.ts";
import { lacksSatisfies } from "../../workspace/project.ts";
import { isInTemplate } from "./component-limits.ts";
import { Draft, type Rendering } from "./draft.ts";
import { FileImports } from "./file-imports.ts";
import { declaredAmong } from "./leftovers.ts";
import type { PlanningSettings } from "./planning-settings.ts";
import { inOriginalTerms, planAttempts } from "./proposals.ts";
import type { SiteAttempt } from "./site-attempt.ts";
import { upgradesIn } from "./helper-upgrades.ts";

export type { PlanningSettings };

/** The reasons that an expected type could remove. */
const WANT_A_TYPE = new Set<string>([
  REASONS.onlyAddsKeys,
  REASONS.untyped,
  REASONS.dictionary,
  REASONS.unnameable,
  REASONS.scattered,
  REASONS.noDestination,
]);

/** Those that a further name in scope could remove. */
const WANT_A_NAME = new Set<string>([REASONS.onlyAddsKeys, REASONS.unnameable]);

/** `check` sees the code as it is, and so has nothing to say about an edited text. */
const NOTHING_REPORTED: Reported = { undefinedOverwrites: () => [], unsoundKeys: () => false };

export class Planner {
  readonly #session: Session;
  readonly #opened: OpenedProject;
  readonly #settings: PlanningSettings;
  readonly #drafts: Map<string, Draft>;
  readonly #imports: FileImports;
  readonly #sources: Source[];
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
    this.#imports = new FileImports(opened, session.workspace, settings);
    this.#sources = opened.sources.filter(
      ({ path }) => !settings.isFixture(path) && !this.#isJavaScript(path),
    );
  }

  async plan(): Promise<void> {
    const { project, sources } = this.#opened;
    const javaScript = sources.filter(({ path }) => this.#isJavaScript(path));
    for (const { path } of javaScript) this.#session.log.omissions.unmigrated.add(path);
    if (sources.length > javaScript.length && project.typescript && lacksSatisfies(project)) {
      const { major, minor } = project.typescript;
      return this.#session.log.fail(
        project,
        `It is built with TypeScript ${major}.${minor}, and a migration needs \`satisfies\`, from 4.9. Upgrade TypeScript first.`,
      );
    }
    await this.#session.progress("analyse", project);
    noteMissingDependencies(this.#opened, this.#session);
    if (this.#settings.upgradesHelpers) {
      for (const draft of upgradesIn(this.#opened, this.#session.workspace))
        if (!this.#drafts.has(draft.path)) this.#drafts.set(draft.path, draft);
    }
    const reported = this.#settings.reportedIn(this.#opened);
    await forEachSource(this.#session, this.#sources, (source) =>
      this.#addToDraft(source, this.#attemptsIn(source, source.sites, reported)),
    );
    this.#dropNeedlessModules();
  }

  /** An edit can turn code that had nothing to check into a site, by the types that it gives. True if one has. */
  async replan(
    { after, renderings }: { after: Program; renderings: ReadonlyMap<string, Rendering> },
    importersOfNewTypes: ReadonlySet<string>,
  ): Promise<boolean> {
    const affected = this.#sources.filter(
      ({ path }) => importersOfNewTypes.has(path) || givesNewTypes(renderings.get(path)),
    );
    let hasFound = false;
    await forEachSource(this.#session, affected, (source) => {
      const rendering = renderings.get(source.path);
      const text = rendering?.text ?? source.text;
      if (this.#replanned.get(source) === text) return;
      this.#replanned.set(source, text);

      const placeOf = ({ site }: SiteAttempt): string => `${site.transform} ${site.start}`;
      const draft = this.#drafts.get(source.path);
      const tried = new Set(
        draft?.attempts.filter(({ candidates }) => candidates.length > 0).map(placeOf),
      );
      const found = this.#attemptsIn(source, new FileSites(after, source.path, text))
        .flatMap((attempt) =>
          rendering ? (inOriginalTerms(attempt, rendering.spliced) ?? []) : attempt,
        )
        .filter((attempt) => attempt.candidates.length > 0 && !tried.has(placeOf(attempt)));
      const places = new Set(found.map(placeOf));
      if (draft) draft.attempts = draft.attempts.filter((attempt) => !places.has(placeOf(attempt)));
      this.#addToDraft(source, found);
      hasFound ||= found.length > 0;
    });
    return hasFound;
  }

  #isJavaScript(file: string): boolean {
    const scripts = this.#opened.program.translationOf(file)?.scripts;
    return scripts ? !scripts.some(({ isTypeScript }) => isTypeScript) : isJavaScript(file);
  }

  #attemptsIn(source: Source, sites: FileSites, reported = NOTHING_REPORTED): SiteAttempt[] {
    const { transforms, guards, skipTests, isTest, hasOldParser, isFormatted } = this.#settings;
    const scope = new Scope(
      sites,
      () => this.#imports.styleOf(source),
      this.#imports.sourcesFor(source),
    );
    let canGuard: boolean | undefined;
    return planAttempts(
      transforms,
      { sites, scope, reported },
      {
        guards,
        isLeftAlone: skipTests && isTest(source.path),
        isFormatted: () => isFormatted(source.path),
        canGuard: () => (canGuard ??= !hasOldParser(source.path)),
      },
    );
  }

  /** Where no other project can add users, this spares verifying the edits twice. */
  #dropNeedlessModules(): void {
    const { project } = this.#opened;
    const { helpers, needlessModules, isTest } = this.#settings;
    const { projects, workspace } = this.#session;
    const later = new Set(projects.slice(projects.indexOf(project) + 1));
    needlessModules.settle(this.#drafts.values(), (module) =>
      workspace.files.some(
        ({ path, owners }) =>
          owners.some((each) => later.has(each)) &&
          !isTest(path) &&
          helpers.unitOf(path) === helpers.unitOf(module),
      ),
    );
  }

  #addToDraft(source: Source, attempts: readonly SiteAttempt[]): void {
    if (attempts.length === 0) return;
    this.#settings.decline?.(source, attempts);
    const { path, text, encoding } = source;
    const draft =
      this.#drafts.get(path) ?? new Draft(path, { text, encoding }, this.#opened.project);
    draft.scripts = this.#opened.program.translationOf(path)?.scripts;
    draft.add(attempts);
    this.#readImports(draft, source);
    this.#drafts.set(path, draft);
    this.#session.found += new Set(
      attempts.flatMap(({ candidate, site }) =>
        candidate ? (site.fallbackFor ?? site.start) : [],
      ),
    ).size;
  }

  /** Keeps what the draft must know of its file's tree to add imports and to remove leftovers. */
  #readImports(draft: Draft, source: Source): void {
    const { file } = source.sites;
    const { options } = this.#opened.project.tsconfig;
    const candidates = draft.attempts.flatMap((attempt) => attempt.candidates);
    const removed = candidates
      .flatMap(({ splices }) => splices)
      .filter(({ start, end }) => start < end);
    if (removed.length > 0) {
      draft.declared = declaredAmong(file, removed, {
        keepsImports: Boolean(
          options.verbatimModuleSyntax ||
          options.preserveValueImports ||
          options.importsNotUsedAsValues,
        ),
        checksExports: this.#settings.checksExports(file.path),
        isInTemplate: (name) => isInTemplate(name, file),
        bringsDeclarations: (specifier) =>
          this.#imports.graph.bringsDeclarations(file.path, specifier.start),
      });
    }
    const needs = candidates.flatMap(({ imports }) => imports);
    if (needs.length + draft.declared.length === 0) return;
    const firstUse =
      draft.attempts.find(({ candidate }) => candidate?.imports.length) ??
      draft.attempts.find((attempt) =>
        attempt.candidates.some(({ imports }) => imports.length > 0),
      );
    const hasHoistedUse = needs.some(({ isHoisted }) => isHoisted);
    draft.layout = this.#imports.layoutOf(source, firstUse?.site.start, hasHoistedUse);
  }
}

/**
 * A helper may correct its result's type, a guard gives an expected type to the literals inside it, and
 * the import of one guard may name the type of another.
 */
function givesNewTypes(rendering: Rendering | undefined): boolean {
  if (!rendering) return false;
  const { edits, draft } = rendering;
  const unguarded = draft.attempts.filter(({ skip }) => skip && WANT_A_TYPE.has(skip));
  const wantsName = unguarded.some(({ skip }) => skip && WANT_A_NAME.has(skip));
  return edits.some(
    ({ candidate, attempt }) =>
      candidate.correctsType ||
      (wantsName && candidate.imports.some(({ isType, name }) => isType && name !== "KeysOf")) ||
      unguarded.some(({ site }) => contains(attempt.site, site.start)),
  );
}
