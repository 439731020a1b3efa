// Reads a project's share of the selected files, and sets aside those that must be left alone.
import type { Overlay } from "../compiler/backend.ts";
import type { Program } from "../compiler/program.ts";
import type { ProjectComponents } from "../components/project-components.ts";
import { isHelperModule } from "../helpers/module.ts";
import { FileSites } from "../sites/file-sites.ts";
import { LineIndex } from "../text/lines.ts";
import type { Decoded } from "../workspace/encoding.ts";
import { isGenerated, NESTED_TOO_DEEPLY, nestsTooDeeply } from "../workspace/source-text.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { RunSummary } from "./run-summary.ts";

export interface Source extends Decoded {
  path: string;
  sites: FileSites;
}

/** Where files come from, and where those that are left alone are accounted for. */
interface Reader {
  workspace: Workspace;
  log: RunSummary;
}

export class ProjectSources {
  /** What the compiler must read in place of the disk for its offsets to agree with ours. */
  readonly overlay: Map<string, string>;
  /** The files that would overflow the stack of a parser in this process. */
  readonly tooDeep: string[] = [];
  readonly components: ProjectComponents | undefined;
  readonly #log: RunSummary;
  readonly #read = new Map<string, Decoded>();
  readonly #unreadable = new Map<string, string>();

  constructor(
    { workspace, log }: Reader,
    files: readonly string[],
    overlay: Overlay,
    components?: ProjectComponents,
  ) {
    this.components = components;
    this.#log = log;
    this.overlay = new Map(overlay);
    for (const file of files) {
      const source = workspace.read(file);
      if ("reason" in source) this.#unreadable.set(file, source.reason);
      else if (nestsTooDeeply(file, source.text)) {
        this.#unreadable.set(file, NESTED_TOO_DEEPLY);
        this.tooDeep.push(file);
      } else {
        const text = overlay.get(file) ?? source.text;
        if (source.encoding.charset !== "utf-8") this.overlay.set(file, text);
        if (isHelperModule(text)) continue;
        if (isGenerated(file, text)) log.omissions.generated.add(file);
        else this.#read.set(file, { ...source, text });
      }
    }
  }

  within(program: Program): Source[] {
    const { omissions } = this.#log;
    for (const { path, text, scripts, failure } of this.components?.translations.values() ?? []) {
      if (!this.#read.has(path)) continue;
      const texts = scripts.map(({ start, end }) => text.slice(start, end));
      if (failure !== undefined) this.#unreadable.set(path, `it could not be parsed (${failure})`);
      else if (texts.some((script) => isGenerated(path, script))) omissions.generated.add(path);
      else if (this.components?.isChecked(path)) continue;
      else omissions.unchecked.add(path);
      this.#read.delete(path);
    }
    for (const [file, reason] of this.#unreadable) this.#log.skipFile(file, reason);
    const sources = new Map([...this.#read].filter(([file]) => program.files.has(file)));
    for (const { file = "", start, message } of program.syntaxErrors([...sources.keys()])) {
      const source = sources.get(file);
      if (!source) continue;
      const { line, column } = new LineIndex(source.text).positionOf(start);
      this.#log.skipFile(
        file,
        `it has a syntax error at ${line}:${column} (${message.replace(/\.$/, "")})`,
      );
      sources.delete(file);
    }
    return [...sources].map(([path, source]) => ({
      ...source,
      path,
      sites: new FileSites(program, path, source.text),
    }));
  }
}
