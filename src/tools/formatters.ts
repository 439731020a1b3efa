import type { Formatter } from "./tool.ts";

const prettier: Formatter = {
  name: "Prettier",
  package: "prettier",
  rootFor(folder, around) {
    const config = /^(\.prettierrc|prettier\.config\.)/;
    // It finds each file's configuration for itself, so one process serves the whole repository.
    return (
      around.configured(config, folder, "prettier").at(-1) ?? around.declaring("prettier", folder)
    );
  },
  async format(texts, run) {
    const formatted = new Map<string, string>();
    for (const [file, text] of texts) {
      const result = await run.ask("format", { file, text });
      if (result !== null) formatted.set(file, result);
    }
    return formatted;
  },
};

export const BIOME = {
  name: "Biome",
  package: "@biomejs/biome",
  rootFor: (folder, around) =>
    around.configured(/^\.?biome\.jsonc?$/, folder).at(-1) ??
    around.declaring("@biomejs/biome", folder),
} satisfies Partial<Formatter>;

const biome: Formatter = {
  ...BIOME,
  async format(texts, run) {
    const outcome = await run.command(["format", "--write", "--no-errors-on-unmatched"], texts);
    return outcome.status === 0 || /\bFormatted \d/.test(outcome.output)
      ? outcome.texts
      : outcome.fail();
  },
};

const oxfmt: Formatter = {
  name: "oxfmt",
  package: "oxfmt",
  rootFor: (folder, around) =>
    around.configured(/^(\.oxfmtrc\.|oxfmt\.config\.)/, folder).at(-1) ??
    around.declaring("oxfmt", folder),
  async format(texts, run) {
    const outcome = await run.command(["--no-error-on-unmatched-pattern"], texts);
    return outcome.status === 0 ? outcome.texts : outcome.fail();
  },
};

/** Where two claim a new file, the later has the last word: Biome is often there only to lint. */
export const FORMATTERS: readonly Formatter[] = [biome, oxfmt, prettier];
