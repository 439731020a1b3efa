import { TRANSFORMS } from "../../transforms/index.ts";
import { SoundshiftError, unknownName } from "../errors.ts";
import { helperModuleText } from "../helpers/module.ts";
import { readShipped } from "../installation.ts";
import { table } from "../report/terminal.ts";
import { RULES } from "../rules/index.ts";
import type { Arguments } from "./command.ts";

export function runExplain({ positionals }: Arguments): number {
  const pages = new Map([
    ...RULES.map(({ name }): [string, string] => [name, `docs/rules/${name}.md`]),
    ...TRANSFORMS.map(({ name }): [string, string] => [name, `docs/transforms/${name}.md`]),
  ]);
  const [name, ...others] = positionals;
  if (name === undefined || others.length > 0) {
    const names = table([...pages.keys()].map((each) => [each]));
    const summaries = [...RULES, ...TRANSFORMS].map(
      ({ summary }, row) => `\n  ${names[row]}  ${summary}`,
    );
    throw new SoundshiftError(`Name one rule or transform to explain:${summaries.join("")}`);
  }
  const page = pages.get(name);
  if (!page) throw new SoundshiftError(unknownName("rule or transform", name, [...pages.keys()]));
  process.stdout.write(readShipped(page));
  return 0;
}

export function runHelpers({ positionals: [stray] }: Arguments): number {
  if (stray !== undefined)
    throw new SoundshiftError(`"helpers" takes no path, but got "${stray}".`);
  process.stdout.write(helperModuleText());
  return 0;
}
