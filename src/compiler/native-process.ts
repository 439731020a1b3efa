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
  #api?: ts.API | undefined;

  constructor(cwd: string) {
    this.#cwd = cwd;
  }

  open(config: string, overlay: Overlay): ts.Snapshot {
    const api = (this.#api ??= start(this.#cwd));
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

  retire(snapshot: ts.Snapshot): void {
    this.#spent.push(snapshot);
  }

  /** The next project starts it again. */
  stop(): void {
    const api = this.#api;
    this.#api = undefined;
    this.#spent.length = 0;
    try {
      api?.close();
    } catch (error) {
      // A dead compiler holds nothing, and the error that told of its death must be the one reported.
      if (!isCompilerDeath(error)) throw error;
    }
  }

  #succeed(next: ts.Snapshot): ts.Snapshot {
    for (const snapshot of this.#spent.splice(0)) snapshot.dispose();
    return next;
  }
}

/**
 * Go lets a heap double between collections, and verification holds two programs. Half that slack
 * costs little time. The API takes no environment, so the setting is lent to the process as it starts.
 */
function start(cwd: string): ts.API {
  const isChosenByUser = process.env.GOGC !== undefined;
  process.env.GOGC ??= "50";
  try {
    return new ts.API({ cwd, tsserverPath: nativeCompiler() });
  } finally {
    if (!isChosenByUser) delete process.env.GOGC;
  }
}
