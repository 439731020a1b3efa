// Projects are reviewed side by side, each in a lane: one set of tool processes, which it keeps for the
// next project or round. Starting a linter takes far longer than linting a file.
import os from "node:os";
import { HostProcess } from "./host-process.ts";

const MAX_LANES = 4;
/** A lane may hold two states of a large program. */
const BYTES_PER_LANE = 3 * 2 ** 30;

export class Lane {
  /** The linter's process, by the compiler's folder and the tsconfig of a program that it has built. */
  readonly programHolders = new Map<string, HostProcess>();
  readonly #hosts = new Map<string, { setup: string; host: HostProcess }>();

  /** A tool has one process, which ends when the tool is needed with another `setup`. */
  hostFor(tool: string, setup: string, cwd: string): HostProcess {
    const known = this.#hosts.get(tool);
    if (known?.setup === setup) return known.host;
    known?.host.close();
    const host = new HostProcess(cwd);
    this.#hosts.set(tool, { setup, host });
    return host;
  }

  close(): void {
    for (const { host } of this.#hosts.values()) host.close();
  }
}

export class Lanes<Subject> {
  readonly #all = Array.from({ length: laneCount() }, () => new Lane());
  /** What each lane has last worked on. */
  readonly #subjects = new Map<Lane, Subject>();

  /** A lane that has had no work yet, if one is left, to get ready for this subject. */
  reserve(subject: Subject): Lane | undefined {
    const lane = this.#all.find((each) => !this.#subjects.has(each));
    if (lane) this.#subjects.set(lane, subject);
    return lane;
  }

  subjectOf(lane: Lane): Subject | undefined {
    return this.#subjects.get(lane);
  }

  /** Each lane starts with the subject that it knows. The results are in the order of `subjects`. */
  async map<Result>(
    subjects: readonly Subject[],
    work: (subject: Subject, lane: Lane) => Promise<Result>,
  ): Promise<Result[]> {
    const queue = new Set(subjects);
    const results = new Map<Subject, Result>();
    const take = (subject = [...queue][0]): Subject | undefined =>
      subject !== undefined && queue.delete(subject) ? subject : undefined;
    const known = this.#all.map((lane) =>
      this.#subjects.has(lane) ? take(this.#subjects.get(lane)) : undefined,
    );
    await Promise.all(
      this.#all.map(async (lane, index) => {
        for (let next = known[index] ?? take(); next !== undefined; next = take()) {
          this.#subjects.set(lane, next);
          results.set(next, await work(next, lane));
        }
      }),
    );
    return subjects.map((subject) => results.get(subject) as Result);
  }

  close(): void {
    for (const lane of this.#all) lane.close();
  }
}

function laneCount(): number {
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  const count = Math.min(MAX_LANES, os.availableParallelism(), Math.floor(memory / BYTES_PER_LANE));
  return Math.max(count, 1);
}
