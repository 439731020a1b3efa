import type { CheckOptions } from "../api.ts";
import { check } from "../check/check.ts";
import { SoundshiftError } from "../errors.ts";
import { asJson } from "../report/json.ts";
import type { Arguments } from "./command.ts";
import { withProgress } from "./progress.ts";

export async function runCheck(args: Arguments): Promise<number> {
  const maxWarnings = parseMaxWarnings(args.value("max-warnings"));
  const shard = parseShard(args.value("shard"));
  const result = await withProgress(args, "findings", (common) =>
    check({
      ...common,
      rules: args.list("rule"),
      shard,
      reportUnusedIgnores: args.has("report-unused-ignores"),
    }),
  );
  process.stdout.write(asJson(result));

  const errors = result.findings.filter(({ severity }) => severity === "error").length;
  return errors > 0 || result.findings.length - errors > maxWarnings ? 1 : 0;
}

function parseMaxWarnings(given: string | undefined): number {
  if (given === undefined) return Infinity;
  if (/^\d+$/.test(given)) return Number(given);
  throw new SoundshiftError(`--max-warnings takes a whole number, not "${given}".`);
}

function parseShard(given: string | undefined): CheckOptions["shard"] {
  if (given === undefined) return undefined;
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(given) ?? [];
  if (!index) throw new SoundshiftError(`--shard takes the form 2/4, not "${given}".`);
  return { index: Number(index), count: Number(count) };
}
