// Starts the engines of a run. Each takes a noticeable time to load, so neither is imported until it is needed.
import type { Project } from "../workspace/project.ts";
import type { Backend, EngineName, Overlay } from "./backend.ts";
import type { NativeProcess } from "./native-process.ts";

export class Engines {
  readonly #cwd: string;
  #native?: NativeProcess;
  #users = 0;

  constructor(cwd: string) {
    this.#cwd = cwd;
  }

  /** The projects that `work` opens share one native compiler, which ends with the outermost call. */
  async share<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#users += 1;
    try {
      return await work();
    } finally {
      this.#users -= 1;
      if (this.#users === 0) this.#native?.stop();
    }
  }

  /** After a crash, the next project gets a new compiler. */
  restart(): void {
    this.#native?.stop();
  }

  async open(engine: EngineName, project: Project, overlay: Overlay): Promise<Backend> {
    if (engine === "ts-morph") return (await import("./ts-morph.ts")).openTsMorph(project, overlay);
    const { NativeProcess, openNative } = await import("./native.ts");
    return openNative((this.#native ??= new NativeProcess(this.#cwd)), project.config, overlay);
  }
}
