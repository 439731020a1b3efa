// How the scripts in `package.json` run a tool. Their flags are part of its configuration.
import fs from "node:fs";
import path from "node:path";
import ignore from "ignore";
import { isJsonObject, type JsonObject } from "../workspace/json-file.ts";
import { relative, resolve } from "../workspace/paths.ts";
import type { Flag } from "./problem.ts";

/** One run of a tool in a script. */
export interface Invocation {
  /** The folder of the manifest. */
  folder: string;
  /** As written, such as `tsc` or `node_modules/typescript/bin/tsc`. */
  program: string;
  flags: Flag[];
  /** The arguments that are neither one of `flags` nor its value. */
  others: string[];
}

/** The name of a tool's executable, and the flags that change its verdict. Each pattern matches whole words. */
export interface CommandSyntax {
  program: RegExp;
  switches?: RegExp;
  withValue?: RegExp;
  /** Those whose value is relative to the script's folder. */
  withPath?: RegExp;
  /** Those of the above that turn rules off, each as `name=value`. */
  lenient?: RegExp;
}

const SEPARATOR = /^[;|&\n()]+$/;
const TOKENS = /[;|&\n()]+|(?:[^\s"'\\;|&()]|\\[^]|"(?:\\[^]|[^"\\])*"|'[^']*')+/g;
const QUOTING = /"((?:\\[^]|[^"\\])*)"|'([^']*)'|\\([^])/g;

/** The commands of a shell line, each as its words without their quotes. */
export function commandsIn(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const token of line.match(TOKENS) ?? []) {
    const word = token.replace(
      QUOTING,
      (_, double?: string, single?: string, escaped?: string) =>
        double?.replace(/\\(["\\$`])/g, "$1") ?? single ?? escaped ?? "",
    );
    if (SEPARATOR.test(token)) commands.push([]);
    else commands.at(-1)?.push(word);
  }
  return commands
    .filter((words) => words.length > 0)
    .flatMap((words) =>
      words[0] === "concurrently" ? words.slice(1).flatMap(commandsIn) : [words],
    );
}

/** Scripts with shorter names come first: `lint` before `lint:fix`. */
export function invocationsIn(
  folder: string,
  { scripts }: JsonObject,
  syntax: CommandSyntax,
): Invocation[] {
  const named = Object.entries(isJsonObject(scripts) ? scripts : {});
  return named
    .sort(([a], [b]) => a.length - b.length)
    .flatMap(([, line]) => commandsIn(String(line)))
    .flatMap((words) => {
      const at = words.findIndex((word) => syntax.program.test(path.parse(word).name));
      // `npm run eslint` names a script, and `rm -rf .cache/eslint` a file.
      const isRun = words.slice(0, at).every((word, index) => isLauncher(word, index));
      const [program, ...args] = at >= 0 && isRun ? words.slice(at) : [];
      return program === undefined ? [] : { folder, program, ...flagsAmong(args, syntax) };
    });
}

const isLauncher = (word: string, index: number): boolean =>
  /^\w+=|^(cross-env|env|node|npx|bunx?|pnpm|yarn|npm|exec|time)$/.test(word) ||
  (index > 0 && word.startsWith("-"));

function flagsAmong(args: string[], syntax: CommandSyntax): Pick<Invocation, "flags" | "others"> {
  const [flags, others]: [Flag[], string[]] = [[], []];
  for (let word = args.shift(); word !== undefined; word = args.shift()) {
    const [, name = word, attached] = /^(--?[\w-]+)=([^]*)/.exec(word) ?? [];
    if (syntax.withValue?.test(name) || syntax.withPath?.test(name))
      flags.push([name, attached ?? args.shift() ?? ""]);
    else if (!syntax.switches?.test(name)) others.push(word);
    else if (/^(true|false)$/.test(args[0] ?? "")) flags.push([name, args.shift()]);
    else flags.push(attached === undefined ? [name] : [name, attached]);
  }
  return { flags, others };
}

/** Whether the files and patterns that it names, if any, take in this file. */
export function coverageOf({ folder, others }: Invocation): (file: string) => boolean {
  // The value of a flag that is not known here looks like a target, unless nothing has that name.
  const targets = others.filter(
    (word) => !word.startsWith("-") && (/[*{]/.test(word) || fs.existsSync(resolve(folder, word))),
  );
  const patterns = targets.flatMap(alternativesOf).map((target) => {
    const [, negation = "", pattern = ""] = /^(!?)([^]*)/.exec(target) ?? [];
    const inside = relative(folder, resolve(folder, pattern));
    return `${negation}/${inside === "." ? "*" : inside}`;
  });
  const matcher = ignore({ allowRelativePaths: true }).add(patterns);
  return (file) => targets.length === 0 || matcher.ignores(relative(folder, file));
}

/** `*.{ts,tsx}` and `*.+(ts|tsx)` each stand for two patterns. */
function alternativesOf(pattern: string): string[] {
  const group = /\{([^{}]*)\}|[+@]?\(([^()]*)\)/.exec(pattern);
  if (!group) return [pattern];
  return (group[1] ?? group[2] ?? "")
    .split(/[,|]/)
    .flatMap((each) => alternativesOf(pattern.replace(group[0], () => each)));
}
