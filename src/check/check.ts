import type { CheckOptions, CheckResult, Finding } from "../api.ts";
import { selectByName, SoundshiftError } from "../errors.ts";
import { RULES } from "../rules/index.ts";
import { forEachSource } from "../run/project-sources.ts";
import { comparePlaces, Session } from "../run/session.ts";
import { workspaceFor } from "../run/workspace-for.ts";
import { noteMissingDependencies } from "./dependencies.ts";
import { findingsIn } from "./findings.ts";
import { ruleContextFor } from "./rule-context.ts";

/** Reports the object bugs that `tsc` accepts. Rejects with a `SoundshiftError` if it cannot run. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  const rules = options.rules ? selectByName("rule", RULES, options.rules) : RULES;
  const workspace = workspaceFor(options);
  const session = new Session(workspace, options, shareOf(workspace.files, options.shard));
  const findings: Finding[] = [];

  for (const each of session.projects) {
    await session.withProject(each, new Map(), async (opened) => {
      const { project, sources } = opened;
      await session.progress("analyse", project);
      noteMissingDependencies(opened, session);
      const context = ruleContextFor(opened, workspace, new Set());
      const reportUnusedIgnores = options.reportUnusedIgnores ?? false;
      await forEachSource(session, sources, (source) => {
        findings.push(
          ...findingsIn(source, { session, project, rules, context, reportUnusedIgnores }),
        );
        session.found = findings.length;
      });
    });
  }
  const { projects, notices } = session.conclude();
  return { version: 1, projects, findings: findings.sort(comparePlaces), notices };
}

/** Neighbouring files share a project, so a shard is a run of them and opens few projects. */
function shareOf<Item>(items: Item[], shard: CheckOptions["shard"]): Item[] {
  if (!shard) return items;
  const { index, count } = shard;
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count) {
    throw new SoundshiftError(`There is no shard ${index}/${count}. Shards run from 1/n to n/n.`);
  }
  const boundary = (shards: number): number => Math.floor((items.length * shards) / count);
  return items.slice(boundary(index - 1), boundary(index));
}
