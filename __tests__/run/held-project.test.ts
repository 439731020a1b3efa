import { migrate, check, SoundshiftError } from "soundshift";
import { ModuleKind, ModuleResolutionKind, Project, ScriptTarget } from "ts-morph";
import { describe, expect, test } from "vitest";
import { tsc } from "../support/commands.ts";
import { copiesMap, overwritesDefault } from "../support/hazards.ts";
import { commit, git, read, scratchProject } from "../support/scratch.ts";

const pen = "export interface Pen {\n  ink: number;\n  colour: string;\n}\n";
const drain = `import type { Pen } from "./pen";

export function drain(pen: Pen) {
  Object.assign(pen, { ink: 0 });
}
`;

function inMemory(files: Record<string, string>, options: object = {}) {
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: {
      strict: true,
      target: ScriptTarget.ES2022,
      module: ModuleKind.ESNext,
      moduleResolution: ModuleResolutionKind.Bundler,
      ...options,
    },
  });
  for (const [file, text] of Object.entries(files)) project.createSourceFile(file, text);
  return project;
}

const textsOf = (project: Project) =>
  Object.fromEntries(
    project.getSourceFiles().map((each) => [each.getFilePath(), each.getFullText()]),
  );

describe("a project in memory", () => {
  test.each([
    ["ES2021", []],
    ["ES2025", ["field-reset"]],
    ["ESNext", ["field-reset"]],
  ] as const)("defines fields as its target %s does", async (target, rules) => {
    const source = `class Model { constructor(data: object) { Object.assign(this, data); } }
class Pen extends Model { ink!: number; }
export const ink = new Pen({ ink: 1 }).ink;
`;
    const project = inMemory({ "/src/pen.ts": source }, { target: ScriptTarget[target] });
    expect((await check({ project })).findings.map(({ rule }) => rule)).toEqual(rules);
  });

  test("is previewed without a change to it", async () => {
    const project = inMemory({ "/src/pen.ts": pen, "/src/drain.ts": drain });
    const before = textsOf(project);
    const result = await migrate({ project });

    expect(result.projects).toEqual([{ config: "tsconfig.json", engine: "ts-morph", files: 2 }]);
    expect(result.changes).toEqual([
      { file: "src/soundshift.ts", status: "added" },
      { file: "src/drain.ts", status: "modified" },
    ]);
    expect(textsOf(project)).toEqual(before);
  });

  test("takes the rewrite with `write`, after which its own checker rejects a typo", async () => {
    const project = inMemory({ "/src/pen.ts": pen, "/src/drain.ts": drain });
    const file = project.getSourceFileOrThrow("drain.ts");
    expect(project.getPreEmitDiagnostics()).toEqual([]);
    expect(await migrate({ project, write: true })).toMatchObject({ written: true, notices: [] });

    expect(project.getPreEmitDiagnostics()).toEqual([]);
    expect((await migrate({ project })).changes).toEqual([]);
    file.replaceWithText(file.getFullText().replace("ink: 0", "inkk: 0"));
    expect(project.getPreEmitDiagnostics()).toHaveLength(1);
  });

  test("resolves `paths`, and packages in its own file system", async () => {
    const project = inMemory(
      {
        "/app/model/pen.ts": pen,
        "/app/a.ts": drain.replace("./pen", "@model/pen"),
        "/app/b.ts": drain.replace("./pen", "pens"),
      },
      { baseUrl: "/app", paths: { "@model/*": ["model/*"] } },
    );
    project.getFileSystem().writeFileSync("/node_modules/pens/index.d.ts", pen);
    const { sites } = await migrate({ project, cwd: "/app" });

    expect(sites).toMatchObject([
      { file: "a.ts", status: "rewritten" },
      { file: "b.ts", status: "rewritten" },
    ]);
  });

  test("is checked, with its options, and under a configuration that is passed in", async () => {
    const files = { "/map.ts": copiesMap(), "/pen.ts": overwritesDefault };
    const found = async (options: object, config = {}) =>
      (await check({ project: inMemory(files, options), config })).findings.map(({ file }) => file);

    expect(await found({})).toEqual(["map.ts", "pen.ts"]);
    expect(await found({ exactOptionalPropertyTypes: true }, { safeToCopy: ["Map"] })).toEqual([]);
  });

  test("is narrowed by `paths`, which must name its files", async () => {
    const project = inMemory({ "/pen.ts": pen, "/a.ts": drain, "/b.ts": drain });

    expect((await migrate({ project, paths: ["b.ts"] })).sites).toMatchObject([{ file: "b.ts" }]);
    await expect(check({ project, paths: ["c.ts"] })).rejects.toThrow(
      'The ts-morph project has no TypeScript file at "c.ts".',
    );
  });

  test("is not overwritten where its holder edits it during the run", async () => {
    const project = inMemory({ "/pen.ts": pen, "/drain.ts": drain });
    const edited = `// mine\n${drain}`;
    const run = migrate({
      project,
      write: true,
      onProgress: ({ phase }) =>
        phase === "verify" && project.createSourceFile("/drain.ts", edited, { overwrite: true }),
    });

    await expect(run).rejects.toThrow("drain.ts was edited during the run. Nothing was changed.");
    expect(textsOf(project)).toEqual({ "/pen.ts": pen, "/drain.ts": edited });
  });

  test("goes neither with the native engine nor with a baseline's update", async () => {
    const project = inMemory({ "/pen.ts": pen });
    await expect(check({ project, engine: "native" })).rejects.toThrow(SoundshiftError);
    await expect(check({ project, updateBaseline: true })).rejects.toThrow(/may be unsaved/);
  });
});

describe("a project on disk", () => {
  test("is read as it is in memory, and nothing reaches the disk until its holder saves", async () => {
    const cwd = commit(scratchProject({ "src/pen.ts": pen, "src/drain.ts": "export {};\n" }));
    const project = new Project({ tsConfigFilePath: `${cwd}/tsconfig.json` });
    project.getSourceFileOrThrow("drain.ts").replaceWithText(drain);
    const { sites } = await migrate({ project, cwd, write: true });

    expect(sites).toMatchObject([{ file: "src/drain.ts", line: 4, status: "rewritten" }]);
    expect(git(cwd, "status", "--porcelain")).toBe("");
    await project.save();
    expect(read(cwd, "src/drain.ts")).toContain("  assign(pen, { ink: 0 });");
    expect(tsc(cwd)).toEqual([]);
  });

  test("keeps a byte-order mark and CRLF through the save", async () => {
    const marked = `\ufeff${drain.replaceAll("\n", "\r\n")}`;
    const cwd = scratchProject({ "src/pen.ts": pen, "src/drain.ts": marked });
    const project = new Project({ tsConfigFilePath: `${cwd}/tsconfig.json` });
    await migrate({ project, cwd, write: true, typesOnly: true });
    await project.save();

    expect(read(cwd, "src/drain.ts")).toBe(marked.replace("0 }", "0 } satisfies Partial<Pen>"));
  });
});
