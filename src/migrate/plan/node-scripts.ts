// Node can run a TypeScript file as it is, but then finds an import only by its real name, `.ts`.
import fs from "node:fs";
import path from "node:path";
import ignore from "ignore";
import type { InstalledPackages } from "../../tools/installed.ts";
import { isJsonObject } from "../../workspace/json-file.ts";
import { relative } from "../../workspace/paths.ts";
import { readSource } from "../../workspace/source-text.ts";

const NODE_COMMAND = /(?<![\w-])(?:node|deno)\s+([^&|;\n]*)/g;
/** A loader brings its own way of resolving. */
const LOADER =
  /(^|\s)(-r|--require|--import|--(experimental-)?loader)[\s=]\S*(tsx|ts-node|swc|esbuild|babel|jiti)/;
const DEFAULT_TESTS = ["*.test.*", "*-test.*", "*_test.*", "test-*", "test.*", "test/"];

export class NodeScripts {
  readonly #around: InstalledPackages;
  readonly #matchers = new Map<string, ignore.Ignore>();

  constructor(around: InstalledPackages) {
    this.#around = around;
  }

  /** Whether it can be run by its shebang. A source that is only compiled to an executable often can, too. */
  isExecutable(file: string, text: string): boolean {
    const mode = fs.statSync(file, { throwIfNoEntry: false })?.mode ?? 0;
    return (mode & 0o111) !== 0 && nodeShebangOf(text) !== undefined;
  }

  /** Whether a `package.json`, a workflow or a shebang that strips types hands the file to Node. */
  includes(file: string, text: string): boolean {
    if (/\bdeno\b|-(strip|transform)-types/.test(nodeShebangOf(text) ?? "")) return true;
    return this.#around
      .foldersAbove(path.dirname(file))
      .some((folder) => this.#matcherOf(folder).ignores(relative(folder, file)));
  }

  #matcherOf(folder: string): ignore.Ignore {
    let matcher = this.#matchers.get(folder);
    if (!matcher) {
      const { scripts, bin } = this.#around.manifestOf(folder);
      const valuesOf = (field: unknown): string[] =>
        (isJsonObject(field) ? Object.values(field) : [field]).map(String);
      const commands = [...valuesOf(scripts), ...workflowsIn(folder)];
      const patterns = [...commands.flatMap(filesRunBy), ...valuesOf(bin).map(anchored)];
      this.#matchers.set(folder, (matcher = ignore({ allowRelativePaths: true }).add(patterns)));
    }
    return matcher;
  }
}

function nodeShebangOf(text: string): string | undefined {
  const [line] = /^#!.*(?<!-)\b(node|deno)\b.*/.exec(text) ?? [];
  return line === undefined || LOADER.test(line) ? undefined : line;
}

const anchored = (pattern: string): string => `/${pattern.replace(/^\.\//, "")}`;

function filesRunBy(command: string): string[] {
  return [...command.matchAll(NODE_COMMAND)].flatMap(([, args = ""]) => {
    if (LOADER.test(args)) return [];
    const named = args.match(/[^\s"'=]+\.[cm]?ts\b/g) ?? [];
    return named.length === 0 && /(^|\s)--test\b/.test(args) ? DEFAULT_TESTS : named.map(anchored);
  });
}

function workflowsIn(folder: string): string[] {
  const workflows = `${folder}/.github/workflows`;
  const isThere = fs.statSync(workflows, { throwIfNoEntry: false })?.isDirectory();
  return (isThere ? fs.readdirSync(workflows) : []).flatMap((name) => {
    const source = readSource(`${workflows}/${name}`);
    return "text" in source ? source.text : [];
  });
}
