// Each command loads its code only when it runs, which keeps `--help` instant.
import type { Command, Flag } from "./command.ts";

const EVERYWHERE = {
  engine: { value: "<name>", choices: ["auto", "native", "ts-morph"], help: "The compiler to ask" },
  help: { short: "h", help: "Show this help" },
} satisfies Record<string, Flag>;

const ON_PROJECTS = {
  since: { value: "<ref>", help: "Work only on the files that this branch has changed" },
  staged: { help: "Work only on the files that are staged in git" },
  strict: { help: "Exit 2 if any code could not be seen" },
  "update-baseline": { help: "Record what there is now, so that only what is new fails a run" },
  baseline: { value: "<file>", help: "Use this file, not the nearest soundshift.baseline.json" },
  "no-baseline": { help: "Take in what the baseline holds too" },
  format: {
    value: "<name>",
    choices: ["text", "json", "sarif", "github"],
    help: "The report's form",
  },
  project: {
    value: "<tsconfig>",
    short: "p",
    help: "Work on this project and its references only",
  },
  config: { value: "<file>", help: "Use this file, not the nearest soundshift.config.json" },
  ...EVERYWHERE,
} satisfies Record<string, Flag>;

export const COMMANDS: Record<string, Command> = {
  migrate: {
    usage: "migrate [paths…]",
    summary: "Rewrite code so that tsc checks it. Prints a patch for `git apply`, and a summary.",
    flags: {
      write: { help: "Apply the patch" },
      "allow-dirty": { help: "Write even to files with uncommitted changes" },
      verify: {
        value: "<command>",
        help: "With --write: keep only the files with which this passes",
      },
      check: { help: "Exit 1 if there is something to rewrite; with --strict, or a wrong key" },
      split: { value: "<by>", choices: ["owner", "package"], help: "Write one patch for each" },
      out: { value: "<folder>", help: "The folder for the patches of --split" },
      transform: { value: "<a,b>", help: "Apply only these; by default, all that keep behaviour" },
      "types-only": { help: "Use no helper, only guards. Keys may still move into a new spread" },
      guards: { value: "<kind>", choices: ["all", "plain"], help: "Which guards to write" },
      "no-tests": { help: "Leave test files alone" },
      helpers: { value: "<module>", help: "Use one shared helper module, by path or package name" },
      "upgrade-helpers": { help: "Only replace helper modules of an earlier format" },
      "project-tools": {
        value: "<a,b>",
        help: "Run only these of them: formatter, linter, compiler",
      },
      "no-project-tools": { help: "Do not run the project's own compiler, formatter and linter" },
      "no-cache": { help: "Do not reuse a preview's result, nor keep this one" },
      summary: { help: "Print the summary without the patch" },
      reason: {
        value: "<words>",
        help: 'List the sites that were skipped for this reason, or "all"',
      },
      timings: { help: "Show where the time went" },
      ...ON_PROJECTS,
    },
    run: async (args) => (await import("./migrate-command.ts")).runMigrate(args),
  },
  check: {
    usage: "check [paths…]",
    summary: "Report the object bugs that tsc accepts. Exits 1 if there are errors.",
    flags: {
      rule: { value: "<a,b>", help: "Run only these rules" },
      pedantic: { help: "Also give the kinds of warning that are mostly harmless" },
      all: { help: "List every warning, not only the first ten" },
      "max-warnings": { value: "<n>", help: "Exit 1 if there are more warnings than this" },
      "report-unused-ignores": { help: "Warn of ignore comments that silence nothing" },
      shard: { value: "<i/n>", help: "Check one of n shares of the files" },
      cache: { help: "Analyse only what could have changed since the last run" },
      "cache-location": {
        value: "<folder>",
        help: "Keep the cache here, not in node_modules/.cache",
      },
      ...ON_PROJECTS,
    },
    run: async (args) => (await import("./check-command.ts")).runCheck(args),
  },
  explain: {
    usage: "explain <name>",
    summary: "Print the page of a rule or a transform.",
    flags: EVERYWHERE,
    run: async (args) => (await import("./print-commands.ts")).runExplain(args),
  },
  helpers: {
    usage: "helpers",
    summary: "Print the helper module.",
    flags: EVERYWHERE,
    run: async (args) => (await import("./print-commands.ts")).runHelpers(args),
  },
};
