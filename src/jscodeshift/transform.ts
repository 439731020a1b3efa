// What the jscodeshift runner loads. It passes every module that this requires through Babel, which
// would take minutes over a compiler and rejects `import.meta`. So this is built as CommonJS, needs only
// Node's own modules, and leaves the work to a thread.
import { once } from "node:events";
import path from "node:path";
import { Worker } from "node:worker_threads";
import type { MigrateOptions } from "../api.ts";
import type { Reply, Request } from "./thread.ts";

/** The runner passes on the flags that it does not know, under the names that were typed. */
interface RunnerOptions extends Pick<
  MigrateOptions,
  "project" | "config" | "engine" | "helpers" | "guards"
> {
  dry?: boolean;
  "skip-tests"?: boolean;
  "types-only"?: boolean;
  "project-tools"?: boolean;
}

type RunnerTransform = (
  file: { path: string; source: string },
  api: { report?(message: string): void; stats?(name: string, count: number): void },
  options?: RunnerOptions,
) => Promise<string | undefined>;

export function transformNamed(name: string): RunnerTransform {
  return async (file, api, options = {}) => {
    const { dry, project, config, engine, helpers, guards } = options;
    const switches = {
      typesOnly: options["types-only"],
      skipTests: options["skip-tests"],
      projectTools: options["project-tools"],
    };
    const reply = await ask({
      file: file.path,
      source: file.source,
      isDry: Boolean(dry),
      options: { transforms: [name], project, config, engine, helpers, guards, ...switches },
    });
    // The runner prints the stack, which would say nothing about the cause.
    if ("error" in reply) throw Object.assign(new Error(reply.error), { stack: "" });
    for (const note of reply.notes) api.report?.(note);
    if (reply.sites > 0) api.stats?.("sites rewritten", reply.sites);
    return reply.text;
  };
}

let thread: Worker | undefined;
/** The runner starts on many files at once. They take turns, and none is sent after a crash. */
let lastReply: Promise<unknown> = Promise.resolve();

function ask(request: Request): Promise<Reply> {
  const reply = lastReply.then(async () => {
    thread ??= new Worker(path.join(__dirname, "thread.js"));
    // The runner has no teardown: an idle thread must not keep its process alive.
    thread.ref();
    thread.postMessage(request);
    const [message] = await once(thread, "message");
    thread.unref();
    return message as Reply;
  });
  lastReply = reply;
  return reply;
}
