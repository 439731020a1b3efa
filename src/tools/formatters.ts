import type { Formatter } from "./tool.ts";

const prettier: Formatter = {
  name: "Prettier",
  package: "prettier",
  hasFallback: true,
  // It finds each file's configuration for itself, so one process serves the whole repository.
  rootFor: (folder, packages) =>
    packages.configured(/^(\.prettierrc|prettier\.config\.)/, folder, "prettier").at(-1),
  async format(texts, run) {
    const formatted = new Map<string, string>();
    for (const [file, text] of texts) {
      const result = await run.ask("format", { file, text });
      if (result !== null) formatted.set(file, result);
    }
    return formatted;
  },
};

const prettierByDefaults: Formatter = {
  ...prettier,
  rootFor: (folder, packages) =>
    prettier.rootFor(folder, packages) === undefined
      ? packages.declaring("prettier", folder)
      : undefined,
};

export const BIOME = {
  name: "Biome",
  package: "@biomejs/biome",
  rootFor: (folder, packages) =>
    packages.configured(/^\.?biome\.jsonc?$/, folder).at(-1) ??
    packages.declaring("@biomejs/biome", folder),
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
  rootFor: (folder, packages) =>
    packages.configured(/^(\.oxfmtrc\.|oxfmt\.config\.)/, folder).at(-1) ??
    packages.declaring("oxfmt", folder),
  async format(texts, run) {
    const outcome = await run.command(["--no-error-on-unmatched-pattern"], texts);
    return outcome.status === 0 ? outcome.texts : outcome.fail();
  },
};

/**
 * A short file can suit two formatters, and then the later has the last word. A Prettier without a
 * configuration is often there only for Markdown, and a Biome beside a configured one only to lint.
 */
export const FORMATTERS: readonly Formatter[] = [prettierByDefaults, biome, oxfmt, prettier];
