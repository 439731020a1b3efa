import type { Timing } from "../api.ts";

/** Charges every moment to the innermost step that is running. */
export class Stopwatch {
  readonly #timings = new Map<string, Timing>();
  #running: Timing | undefined;
  #since = performance.now();

  get timings(): Timing[] {
    return [...this.#timings.values()].map((each) => ({
      ...each,
      seconds: Math.round(each.seconds * 100) / 100,
    }));
  }

  async time<Result>(
    step: string,
    work: () => Promise<Result>,
    isProjectTool = false,
  ): Promise<Result> {
    const timing = this.#timings.get(step) ?? { step, seconds: 0, isProjectTool };
    this.#timings.set(step, timing);
    const outer = this.#switchTo(timing);
    try {
      return await work();
    } finally {
      this.#switchTo(outer);
    }
  }

  #switchTo(next: Timing | undefined): Timing | undefined {
    const [previous, now] = [this.#running, performance.now()];
    if (previous) previous.seconds += (now - this.#since) / 1000;
    [this.#running, this.#since] = [next, now];
    return previous;
  }
}
