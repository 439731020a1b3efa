// The text for a patch's pull request: what changed, why it is safe, and who owns it.
import { TRANSFORMS } from "../../../transforms/index.ts";
import type { Site } from "../../api.ts";
import { relative, resolve } from "../../workspace/paths.ts";
import type { Migration } from "../migration.ts";
import type { Piece } from "./independent.ts";

const MAX_FILES_LISTED = 20;

interface Described extends Piece {
  isHelperModules: boolean;
  owners: readonly string[];
  /** The patch that has to be merged first. */
  follows: string | undefined;
  migration: Migration;
  cwd: string;
  top: string;
}

export function descriptionOf(patch: Described): string {
  const { changes, labels, isHelperModules, owners, follows, migration, cwd, top } = patch;
  const paths = new Set(changes.map(({ path }) => path));
  const sites = migration.sites.filter(
    ({ status, file }) => status === "rewritten" && paths.has(resolve(cwd, file)),
  );
  const files = [...paths].map((path) => `- ${code(relative(top, path))}`);
  const unlisted = files.length - MAX_FILES_LISTED;
  const sections = [
    isHelperModules
      ? "# Add soundshift's helper modules"
      : `# Have tsc check object keys: ${labels.map(code).join(", ")}`,
    "## What changed",
    isHelperModules
      ? "These modules give the object built-ins types that check their keys. The other patches import them, so merge this one first."
      : "TypeScript accepts a misspelt key in a spread or in `Object.assign`. At these sites it is now a compile error.",
    transformLines(sites).join("\n"),
    [...files.slice(0, MAX_FILES_LISTED), ...(unlisted > 0 ? [`- and ${unlisted} more`] : [])].join(
      "\n",
    ),
    "## Why it is safe",
    [
      ...(isHelperModules
        ? ["No code that runs is changed: nothing calls the new helpers yet."]
        : safetyLines(sites, paths, patch)),
      ...(follows
        ? [
            `Merge ${code(follows)} first. Apart from that, the order of the patches does not matter.`,
          ]
        : []),
      ...(labels.length > 1
        ? ["These parts are in one patch because their edits pass only together."]
        : []),
    ]
      .map((line) => `- ${line}`)
      .join("\n"),
    "## Owners",
    owners.length > 0 ? owners.join(" ") : "CODEOWNERS names nobody for these files.",
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}

function transformLines(sites: readonly Site[]): string[] {
  return TRANSFORMS.flatMap(({ name, summary }) => {
    const count = sites.filter(({ transform }) => transform === name).length;
    return count > 0 ? `- ${count} × ${code(name)}: ${summary}` : [];
  });
}

function safetyLines(
  sites: readonly Site[],
  paths: ReadonlySet<string>,
  { migration, cwd }: Described,
): string[] {
  const behavioural = TRANSFORMS.filter(
    ({ name, changesBehaviour }) =>
      changesBehaviour && sites.some(({ transform }) => transform === name),
  );
  const corrected = sites.filter(({ correctsExportedType }) => correctsExportedType).length;
  const unverified = migration.notices.filter(
    ({ kind, files }) =>
      kind === "tool-failed" && files.some((file) => paths.has(resolve(cwd, file))),
  );
  return [
    behavioural.length > 0
      ? `${behavioural.map(({ name }) => code(name)).join(" and ")} changes behaviour on purpose: review those sites.`
      : "With types erased, the JavaScript does the same. A helper is the built-in itself, with a stricter type.",
    "The compiler has no new error, in these files or in those that import them.",
    ...(corrected > 0
      ? [`At ${corrected} of the sites, a helper makes an exported type more exact.`]
      : []),
    ...(migration.tools.length > 0
      ? [`The migration was put to ${migration.tools.join(", ")}.`]
      : []),
    ...unverified.map(({ message }) => `Not verified: ${code(message)}`),
  ];
}

/** A code span, in which no name can pass for markup or for a mention. */
function code(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + pad + text.replace(/\p{Cc}/gu, "\ufffd") + pad + fence;
}
