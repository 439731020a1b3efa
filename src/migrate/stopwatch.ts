import type { Timing } from "../api.ts";

/** Charges every moment of soundshift's own work to the innermost step that is running. */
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

  async time<Result>(step: string, work: () => Promise<Result>): Promise<Result> {
    const outer = this.#switchTo(this.#timingOf(step, false));
    try {
      return await work();
    } finally {
      this.#switchTo(outer);
    }
  }

  /** Tools work side by side, so their times overlap each other and the steps. */
  addToolTime(tool: string, seconds: number): void {
    this.#timingOf(tool, true).seconds += seconds;
  }

  #timingOf(step: string, isProjectTool: boolean): Timing {
    const timing = this.#timings.get(step) ?? { step, seconds: 0, isProjectTool };
    this.#timings.set(step, timing);
    return timing;
  }

  #switchTo(next: Timing | undefined): Timing | undefined {
    const [previous, now] = [this.#running, performance.now()];
    if (previous) previous.seconds += (now - this.#since) / 1000;
    [this.#running, this.#since] = [next, now];
    return previous;
  }
}
