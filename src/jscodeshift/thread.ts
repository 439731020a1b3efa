// Serves the runner's requests, in a thread that its Babel hook does not reach.
import fs from "node:fs";
import path from "node:path";
import { parentPort } from "node:worker_threads";
import type { MigrateOptions } from "../api.ts";
import { messageOf, SoundshiftError } from "../errors.ts";
import { isHelperModule } from "../helpers/module.ts";
import { providesHelper } from "../helpers/provided.ts";
import { grownHelperModule } from "../helpers/tailored.ts";
import { printableLine } from "../report/terminal.ts";
import { updateFile } from "../run/update-file.ts";
import { findUp, isSourceFile, realPath, relative, resolve } from "../workspace/paths.ts";
import { type FilePlan, planFor } from "./plan.ts";

export interface Request {
  file: string;
  source: string;
  isDry: boolean;
  options: MigrateOptions;
}

export type Reply =
  { text: string | undefined; sites: number; notes: string[] } | { error: string };

const plans = new Map<string, Promise<Map<string, FilePlan>>>();

async function answer({ file: given, source, isDry, options }: Request): Promise<Reply> {
  if (!isSourceFile(given)) return { text: undefined, sites: 0, notes: [] };
  // The folder's links are resolved, as the workspace does. The file itself is not followed.
  const folder = realPath(path.dirname(given));
  const file = resolve(folder, path.basename(given));
  const paths = options.project === undefined ? [findUp(folder, "tsconfig.json") ?? "."] : [];

  const key = JSON.stringify({ ...options, paths });
  if (!plans.has(key)) plans.set(key, planFor({ ...options, paths }));
  const { rewrite, modules = [], notes = [] } = (await plans.get(key))?.get(file) ?? {};
  if (!rewrite || rewrite.after === source) return { text: source, sites: 0, notes };
  if (rewrite.before !== source)
    throw new SoundshiftError("The file is not as it was on disk when its rewrite was verified.");

  // The runner writes the file as soon as it has the text, so what that imports must be there first.
  if (!isDry) for (const module of modules) await install(module);
  return { text: rewrite.after, sites: rewrite.sites, notes };
}

function install({ path: file, before, text, names }: FilePlan["modules"][number]): Promise<void> {
  const label = relative(process.cwd(), file);
  return updateFile(file, label, () => {
    const present = fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined;
    if (present === undefined || present === before) return text;
    // Another worker has been first, perhaps with other helpers.
    const isModule = isHelperModule(present);
    if (isModule && names.every((name) => providesHelper(present, name))) return undefined;
    const grown = grownHelperModule(present, names);
    if (grown !== undefined) return grown;
    throw new SoundshiftError(
      isModule
        ? `${label} has changed, and cannot take ${names.join(", ")}.`
        : `${label} has appeared, and is not a helper module.`,
    );
  });
}

parentPort?.on("message", async (request: Request) => {
  const reply = await answer(request).catch((error) => ({
    error: printableLine(messageOf(error)),
  }));
  parentPort?.postMessage(reply);
});
