// TypeScript 7's compiler, in a process that serves one project after another. It parses a file anew unless
// a living snapshot holds it. So a snapshot that is done with is kept until the next one has been made.
import { createFileSystemLayer } from "typescript-7.1/fs";
import * as ts from "typescript-7.1/sync";
import { nativeCompiler } from "../installation.ts";
import type { Overlay } from "./backend.ts";
import { isCompilerDeath } from "./failures.ts";

export class NativeProcess {
  readonly #cwd: string;
  readonly #spent: ts.Snapshot[] = [];
  #scratch?: { purpose: object; snapshot: ts.Snapshot } | undefined;
  #api?: ts.API | undefined;

  constructor(cwd: string) {
    this.#cwd = cwd;
  }

  open(config: string, overlay: Overlay): ts.Snapshot {
    const api = (this.#api ??= new ts.API({ cwd: this.#cwd, tsserverPath: nativeCompiler() }));
    try {
      const fileSystem = createFileSystemLayer([...overlay]);
      return this.#succeed(api.createSnapshot({ openProjects: [config], fileSystem }));
    } catch (error) {
      // Whatever has broken the process must not fail the next project too.
      this.stop();
      throw error;
    }
  }

  update(base: ts.Snapshot, overlay: Overlay, known: ReadonlySet<string>): ts.Snapshot {
    const files = [...overlay.keys()];
    return this.#succeed(
      base.update({
        fileSystem: createFileSystemLayer([...overlay]),
        fileNotifications: {
          changed: files.filter((file) => known.has(file)),
          created: files.filter((file) => !known.has(file)),
        },
        ensurePrograms: true,
      }),
    );
  }

  /** A snapshot that lives until another purpose needs one. */
  scratch(purpose: object, make: () => ts.Snapshot): ts.Snapshot {
    if (this.#scratch?.purpose !== purpose) {
      this.#retireScratch();
      this.#scratch = { purpose, snapshot: make() };
    }
    return this.#scratch.snapshot;
  }

  retire(snapshot: ts.Snapshot): void {
    this.#retireScratch();
    this.#spent.push(snapshot);
  }

  /** The next project starts it again. */
  stop(): void {
    const api = this.#api;
    this.#api = undefined;
    this.#scratch = undefined;
    this.#spent.length = 0;
    try {
      api?.close();
    } catch (error) {
      // A dead compiler holds nothing, and the error that told of its death must be the one reported.
      if (!isCompilerDeath(error)) throw error;
    }
  }

  #retireScratch(): void {
    if (this.#scratch) this.#spent.push(this.#scratch.snapshot);
    this.#scratch = undefined;
  }

  #succeed(next: ts.Snapshot): ts.Snapshot {
    for (const snapshot of this.#spent.splice(0)) snapshot.dispose();
    return next;
  }
}
