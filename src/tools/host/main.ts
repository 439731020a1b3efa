// The process in which a project's Prettier, ESLint or TypeScript works. It answers one request at a time.
import { messageOf } from "../../errors.ts";
import { lint } from "./eslint.ts";
import { layOverDisk } from "./overlay.ts";
import { format } from "./prettier.ts";
import type { Reply, Request, Services } from "./protocol.ts";
import { compile } from "./typescript.ts";

const SERVICES: Services = { format, lint, compile };

async function answer({ service, input, tool, overlay }: Request): Promise<Reply> {
  try {
    if (overlay?.size) layOverDisk(overlay);
    return { result: await SERVICES[service](input as never, tool) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

process.on(
  "message",
  (request: Request) => void answer(request).then((reply) => process.send?.(reply)),
);
// A plugin's timer or watcher must not keep this process alive beyond the run.
process.on("disconnect", () => process.exit());
