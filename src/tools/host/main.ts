// The process in which one of the project's JavaScript tools works. Given a script, it runs that over
// the texts on its standard input. Otherwise it answers requests, one at a time.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { messageOf } from "../../errors.ts";
import { lint, prepareLint } from "./eslint.ts";
import { setOverlay, wasRead } from "./overlay.ts";
import { format } from "./prettier.ts";
import { READ_MARK, type Reply, type Request, type Services } from "./protocol.ts";
import { compile } from "./typescript.ts";

const SERVICES: Services = { format, prepareLint, lint, compile };

async function answer({ service, input, tool, overlay }: Request): Promise<void> {
  const start = performance.now();
  const reply: Reply = { toolSeconds: 0 };
  try {
    if (overlay) setOverlay(overlay);
    reply.result = await SERVICES[service](input as never, tool);
  } catch (error) {
    reply.error = messageOf(error);
  }
  reply.toolSeconds = (performance.now() - start) / 1000;
  process.send?.(reply);
}

function serve(): void {
  let queue = Promise.resolve();
  process.on("message", (request: Request) => void (queue = queue.then(() => answer(request))));
  // A plugin's timer or watcher must not keep this process alive beyond the run.
  process.on("disconnect", () => process.exit());
}

async function runScript(script: string): Promise<void> {
  let input = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) input += chunk;
  const { overlay, files } = JSON.parse(input) as { overlay: [string, string][]; files: string[] };
  setOverlay(new Map(overlay));
  // These tools end with `process.exit`, which would drop what a full pipe has not yet taken.
  for (const stream of [process.stdout, process.stderr])
    Reflect.get(stream, "_handle")?.setBlocking?.(true);
  process.on("exit", () => {
    const read = files.filter(wasRead);
    fs.writeSync(process.stderr.fd, `${READ_MARK}${JSON.stringify(read)}\n`);
  });
  process.argv.splice(1, 1);
  await import(pathToFileURL(script).href);
}

const [, , script] = process.argv;
if (script === undefined) serve();
else await runScript(script);
