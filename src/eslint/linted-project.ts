// The parser's program, as the project and the workspace that the rules expect. Every text comes from
// the program, so that what is unsaved counts.
import path from "node:path";
import type { Finding } from "../api.ts";
import { type Identified, identified } from "../check/baseline/identity.ts";
import { findingsIn } from "../check/findings.ts";
import { type RuleContext, ruleContextFor } from "../check/rule-context.ts";
import { borrow, type ForeignProgram } from "../compiler/borrowed.ts";
import type { SourceFile } from "../compiler/source-file.ts";
import type { LoadedConfig } from "../config/load.ts";
import type { Rule } from "../rules/rule.ts";
import { ProjectSources } from "../run/project-sources.ts";
import { comparePlaces, type OpenedProject, Session } from "../run/session.ts";
import { PLAIN_UTF8 } from "../workspace/encoding.ts";
import { resolve } from "../workspace/paths.ts";
import type { Project } from "../workspace/project.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { beyondBaseline } from "./settings.ts";

export interface LintedFile {
  tree: SourceFile;
  findingsOf(rule: Rule): Finding[];
}

export class LintedProject {
  readonly #opened: OpenedProject;
  readonly #session: Session;
  readonly #contexts = new WeakMap<LoadedConfig, RuleContext>();

  constructor(foreign: ForeignProgram, cwd: string) {
    const { program, version, options } = borrow(foreign);
    const { configFilePath } = options;
    const config = resolve(
      cwd,
      typeof configFilePath === "string" ? configFilePath : "tsconfig.json",
    );
    const exists = (file: string): boolean => foreign.getSourceFile(file) !== undefined;
    const project: Project = {
      config,
      folder: path.dirname(config),
      tsconfig: { json: {}, options, bases: [], references: [] },
      typescript: version,
      references: [],
      covers: exists,
    };
    const workspace: Workspace = {
      cwd,
      projects: [project],
      broken: [],
      packages: [],
      files: [],
      projectsSeeing: () => [project],
      exists,
      read(file) {
        const text = foreign.getSourceFile(file)?.text;
        return text === undefined
          ? { reason: "the program does not have it" }
          : { text, encoding: PLAIN_UTF8 };
      },
    };
    this.#opened = { project, program, engine: "ts-morph", sources: [] };
    this.#session = new Session(workspace, {});
  }

  /** Undefined for a file that `check` leaves alone, such as a generated one. */
  file(
    file: string,
    config: LoadedConfig,
    onFailure: (error: unknown) => void,
  ): LintedFile | undefined {
    const session = this.#session;
    const { cwd } = session.workspace;
    const [source] = new ProjectSources(session, [file], new Map()).within(this.#opened.program);
    if (!source) return undefined;
    const checking = {
      session,
      project: session.show(this.#opened.project.config),
      context: this.#contextFor(config),
      reportUnusedIgnores: false,
    };
    return {
      tree: source.sites.file,
      findingsOf(rule) {
        if (config.rules?.[rule.name] === "off") return [];
        let found: Identified[] = [];
        try {
          const { findings } = findingsIn(source, { ...checking, rules: [rule] });
          found = identified(findings.sort(comparePlaces), source, cwd);
        } catch (error) {
          onFailure(error);
        }
        return beyondBaseline(found, file, config, cwd).map(({ finding }) => finding);
      },
    };
  }

  #contextFor(config: LoadedConfig): RuleContext {
    const context =
      this.#contexts.get(config) ?? ruleContextFor(this.#opened, this.#session.workspace, config);
    this.#contexts.set(config, context);
    return context;
  }
}
