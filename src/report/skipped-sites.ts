// The skipped sites of a migration, in the order in which they deserve a person's time.
import type { Site } from "../api.ts";
import { asksForAction, REASONS } from "../rewrite/reasons.ts";
import { tally } from "../text/tally.ts";
import { likelyBugs, wrongKeyMessage } from "./site-findings.ts";
import { type Colors, counted, printable, printableLine, shown } from "./terminal.ts";

const MAX_BUGS = 5;
const MAX_REASONS = 5;
const MAX_PLACES = 2;
const MAX_MESSAGE_LENGTH = 200;
/** What `--reason` takes for the likely bugs, which have no reason of their own. */
const WRONG_KEY = "wrong key";

export function likelyBugLines(sites: readonly Site[], colors: Colors): string[] {
  const bugs = likelyBugs(sites);
  // Whatever fails the run is listed.
  const listed = bugs.some(({ failsCheck }) => failsCheck) ? bugs : bugs.slice(0, MAX_BUGS);
  const more = bugs.length - listed.length;
  if (bugs.length === 0) return [];
  return [
    colors.bold(colors.red("Likely bugs")),
    ...listed.map((site) => `  ${headline(site)}`),
    ...(more > 0 ? [`  and ${more} more: --reason "${WRONG_KEY}" lists them`] : []),
  ];
}

export function skipLines(sites: readonly Site[], colors: Colors): string[] {
  const skipped = sites.filter(
    ({ reason, wrongKey }) => reason !== null && reason !== REASONS.declined && !wrongKey,
  );
  const asking = skipped.filter(({ reason }) => asksForAction(reason ?? ""));
  const reasons = [...tally(asking.map(({ reason }) => reason ?? ""))].sort(
    ([, a], [, b]) => b - a,
  );
  const lines = reasons.slice(0, MAX_REASONS).flatMap(([reason, count]) => {
    const listed = asking.filter((site) => site.reason === reason).slice(0, MAX_PLACES);
    const places = listed.map(shown);
    const cause = listed.slice(0, 1).flatMap(compilerLines).slice(-1);
    const more = count > places.length ? `, and ${count - places.length} more` : "";
    return [
      `${String(count).padStart(5)}  ${printableLine(reason)}`,
      ...[places.join(", ") + more, ...cause].map((line) => colors.dim(`       ${line}`)),
    ];
  });
  const others = reasons.slice(MAX_REASONS);
  const otherCount = others.reduce((sum, [, count]) => sum + count, 0);
  if (otherCount > 0)
    lines.push(
      `${String(otherCount).padStart(5)}  for ${counted(others.length, "other reason")}: --reason all lists every skipped site`,
    );
  const needless = skipped.length - asking.length;
  return [
    ...(lines.length > 0
      ? [
          colors.bold("Skipped, and you can change that") +
            colors.dim("  (--reason <words> lists a reason's sites)"),
          ...lines,
        ]
      : []),
    ...(needless > 0
      ? [
          `Nothing to do at ${counted(needless, "more site")}: tsc checks the keys already, or there are none to check.`,
        ]
      : []),
  ];
}

/** For `--reason`: each skipped site whose reason has these words, with what the compiler said. */
export function siteListing(sites: readonly Site[], words: string, colors: Colors): string[] {
  const isWanted = ({ reason, wrongKey }: Site): boolean =>
    reason !== null &&
    (words === "all" ||
      [reason, wrongKey ? WRONG_KEY : ""].some((each) =>
        each.toLowerCase().includes(words.toLowerCase()),
      ));
  const lines = sites
    .filter(isWanted)
    .flatMap((site) => [
      headline(site),
      ...compilerLines(site).map((line) => colors.dim(`  ${line}`)),
    ]);
  return lines.length > 0
    ? lines
    : [printableLine(`No site was skipped for a reason with the words "${words}".`)];
}

function headline(site: Site): string {
  const { wrongKey, transform, reason } = site;
  if (!wrongKey) return `${shown(site)}  ${transform}  ${printableLine(reason ?? "")}`;
  const isNear = wrongKey.file === site.file && wrongKey.line === site.line;
  const message = printableLine(wrongKeyMessage(wrongKey.key));
  return isNear
    ? `${shown(wrongKey)}  ${message}`
    : `${shown(site)}  ${message} It is at ${shown(wrongKey)}.`;
}

/** A message's last line is its root cause; those between only retrace the path to it. */
function compilerLines({ compilerError: error, file, line }: Site): string[] {
  if (!error) return [];
  const [first = "", ...details] = printable(error.message).split("\n");
  const elsewhere = error.file === file && error.line === line ? "" : `${shown(error)} `;
  return [
    `${elsewhere}TS${error.code}: ${first}`,
    ...details.slice(-1).map((each) => each.trim()),
  ].map((each) =>
    each.length > MAX_MESSAGE_LENGTH ? `${each.slice(0, MAX_MESSAGE_LENGTH)}…` : each,
  );
}
