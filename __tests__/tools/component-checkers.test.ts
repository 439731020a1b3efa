// The frameworks' checkers must see texts that are not on disk, also from a folder that has none of them.
import { expect, test } from "vitest";
import { Lane } from "../../src/tools/lanes.ts";
import { Toolbox } from "../../src/tools/toolbox.ts";
import { readProject } from "../../src/workspace/project.ts";
import { projectWith } from "../support/tools.ts";

const SCRIPT = 'import { id } from "../id";\nconst twice = (n: number) => n * 2;\n</script>\n';

test.each([
  ["vue", "vue-tsc", `<script setup lang="ts">\n${SCRIPT}<template>é{{ twice(id) }}</template>\n`],
  ["svelte", "svelte-check", `<script lang="ts">\n${SCRIPT}é{twice(id)}\n`],
])("a .%s template's error is placed by %s", async (kind, checker, text) => {
  const name = `src/parts/Desk.${kind}`;
  const cwd = projectWith(
    { typescript: "", [kind]: "", [checker]: "" },
    { "src/id.ts": "export const id = 1;\n", [name]: text },
  );
  const [file, project] = [`${cwd}/${name}`, readProject(`${cwd}/tsconfig.json`, cwd)];
  const overlay = new Map([[`${cwd}/src/id.ts`, 'export const id = "a";\n']]);
  const toolbox = new Toolbox();
  const compiler = toolbox.compilerOf(project, [file])!;
  const { errors, unread } = (await toolbox.use(compiler, new Lane(), [file], (run) =>
    compiler.tool.check(project, overlay, [file, `${cwd}/src/id.ts`, `${cwd}/stray.ts`], run),
  ))!;
  expect(unread).toEqual([`${cwd}/stray.ts`]);
  expect(errors).toMatchObject([{ file, start: text.lastIndexOf("id)"), code: 2345 }]);
});
