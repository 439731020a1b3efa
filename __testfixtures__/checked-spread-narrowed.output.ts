import type { KeysOf } from "./soundshift";

// A name must mean at the guard what the value is at the spread, and a second run must know the guard.
type Embed = boolean | { ink?: number; nib?: string };

export function embedded(config: { embed: Embed }): number | undefined {
  const settings = { nib: "fine", ...(typeof config.embed === "boolean" ? {} : config.embed) };
  return settings.ink;
}

export function takenApart(options: { ink?: number; nib?: string }): string {
  const { nib, ...others } = { nib: "fine", ...options } satisfies typeof options;
  return nib + others.ink;
}

interface Job { name: string; isDone: boolean }
declare function amend(step: (job: Job) => Promise<Job> | Job): void;
amend((job) => ({ ...job, isDone: true }) satisfies Job);

interface Text { format?: { type: "plain" | "json" }; size?: number }
interface Agent { text?: Text; name?: string }
interface Request { agent?: Agent; id: string }

export const asJson = (request: Request, agent: Agent, text: Text) => ({
  ...request,
  agent: { ...agent, text: { ...text, format: { type: "json" } } satisfies KeysOf<Text> } satisfies KeysOf<Agent>,
}) satisfies KeysOf<Request>;
