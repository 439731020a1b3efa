// A verified migration as plain data, which can be cached, written, split into patches or recorded.
import type { MigrateOptions, Notice, ProjectSummary, Replacement, Site } from "../api.ts";
import { fingerprinter, type Identity } from "../check/baseline/identity.ts";
import { testMatcher } from "../config/test-files.ts";
import { REASONS } from "../rewrite/reasons.ts";
import { comparePlaces, type Session } from "../run/session.ts";
import type { Subject } from "../run/workspace-for.ts";
import { inOrder, type Splice } from "../text/splice.ts";
import type { Change } from "../workspace/write.ts";
import { type Declined, identifiedSites } from "./declined.ts";
import type { Draft, Edit } from "./plan/draft.ts";
import { verifiedMigration } from "./stages.ts";
import type { Stopwatch } from "./stopwatch.ts";

export interface Migration {
  /** Helper modules come first. */
  changes: Change[];
  sites: Site[];
  projects: ProjectSummary[];
  notices: Notice[];
  /** The project's own tools that have reviewed it. */
  tools: string[];
  /** For each edited file, the helper modules that are added or grow for its sake. */
  modulesOf: Map<string, string[]>;
  /** For each of ESLint's suppressions files that changes, the edited files whose counts it lowers. */
  suppressions: ReadonlyMap<string, readonly string[]>;
  /** The edited files whose exports are not as they were. */
  exporters: string[];
  /** For each tsconfig, the files that import one of those. */
  dependents: Map<string, string[]>;
  /** For each file that was analysed, the sites that a baseline holds or would record. */
  recordable: Map<string, { identity: Identity }[]>;
}

export interface MigrationJob {
  subject: Subject;
  options: MigrateOptions;
  stopwatch: Stopwatch;
}

export async function planMigration(
  job: MigrationJob,
  session: Session,
  declined: Declined,
): Promise<Migration> {
  const { subject, options, stopwatch } = job;
  const { workspace, config } = subject;
  const { changes, sites, drafts, views, modulesFor, suppressions } = await verifiedMigration(
    session,
    options,
    config,
    stopwatch,
    declined.decline,
  );
  const { log } = session;
  const analysed = workspace.files.filter(
    ({ path }) => log.ownerOf(path) && !log.omissions.skipped.has(path),
  );
  const recordable: Migration["recordable"] = new Map(analysed.map(({ path }) => [path, []]));
  const sitesByPlace = new Map(sites.map((site) => [placeKey(site), site]));
  const isTest = testMatcher(config, workspace.projects[0]?.config ?? workspace.cwd, workspace.cwd);
  for (const draft of drafts.values())
    recordable.set(
      draft.path,
      describeSites(draft, sitesByPlace, session, declined, isTest(draft.path)),
    );

  const edited = [...drafts.values()].filter(({ edits }) => edits.length > 0);
  return {
    changes,
    sites: sites.sort(comparePlaces),
    ...log.conclude(),
    tools: stopwatch.timings.filter(({ isProjectTool }) => isProjectTool).map(({ step }) => step),
    modulesOf: new Map(
      edited.map(({ path }) => [
        path,
        [...modulesFor(path).keys()].filter((each) => each !== path),
      ]),
    ),
    suppressions,
    exporters: edited
      .filter(({ accepted }) => accepted.exports !== undefined)
      .map(({ path }) => path),
    dependents: new Map(
      [...views].map(([{ config: tsconfig }, { dependents }]) => [tsconfig, [...dependents]]),
    ),
    recordable,
  };
}

const placeKey = ({
  transform,
  file,
  line,
  column,
}: Pick<Site, "transform" | "file" | "line" | "column">): string =>
  `${transform} ${file}:${line}:${column}`;

/** Adds to a file's sites what reports need, and gives those that belong in a baseline. */
function describeSites(
  draft: Draft,
  sitesByPlace: ReadonlyMap<string, Site>,
  session: Session,
  { held }: Declined,
  isTest: boolean,
): { identity: Identity }[] {
  const edits = new Map(draft.edits.map((edit) => [edit.attempt, edit]));
  const fingerprintOf = fingerprinter(draft.path, session.workspace.cwd);
  return identifiedSites(draft.attempts, draft.original.text).filter(({ identity, attempts }) => {
    const isHeld = attempts.some((each) => held.has(each));
    const [edit] = attempts.flatMap((each) => edits.get(each) ?? []);
    const keys = attempts.map(({ site: { transform, start } }) =>
      placeKey({ transform, ...session.placeOf(draft.path, draft.lines, start) }),
    );
    for (const site of new Set(keys.flatMap((key) => sitesByPlace.get(key) ?? []))) {
      if (isTest) site.inTest = true;
      if (isHeld) {
        site.reason = REASONS.declined;
        delete site.wrongKey;
      }
      if (edit && site.status === "rewritten") site.replacements = replacementsOf(edit);
      if (site.replacements || site.wrongKey) site.fingerprint = fingerprintOf(identity);
    }
    // One that an enclosing rewrite covers has a candidate too, and would surface once that is declined.
    return isHeld || attempts.some(({ candidate, site }) => candidate ?? site.wrongKey);
  });
}

function replacementsOf(edit: Edit): Replacement[] {
  const { draft } = edit;
  return merged(draft.splicesFor([edit])).map(({ start, end, text }) => {
    const last = draft.lines.positionOf(end);
    return { ...draft.lines.positionOf(start), endLine: last.line, endColumn: last.column, text };
  });
}

/** In source order, with those that touch joined: a client need not know in which order they nest. */
function merged(splices: readonly Splice[]): Splice[] {
  const joined: Splice[] = [];
  for (const splice of inOrder(splices)) {
    const last = joined.at(-1);
    if (last && last.end === splice.start)
      joined[joined.length - 1] = {
        start: last.start,
        end: splice.end,
        text: last.text + splice.text,
      };
    else joined.push(splice);
  }
  return joined;
}
