// `satisfies` came with TypeScript 4.9, and every other tool that parses TypeScript had to learn it.
import { isOlder, type InstalledPackages } from "./installed.ts";

export interface Outdated {
  package: string;
  version: string;
  /** The first release that parses `satisfies`. */
  needed: string;
  /** The project's own dependency that brings it in, where that is another. */
  through: string | undefined;
}

interface Parser {
  package: string;
  since: string;
  /** The dependencies through which a project uses it, if not only by its own name. */
  through?: string[];
  /** The names of the files of which one must be there for this parser to be used. */
  configuration?: RegExp;
}

// prettier-ignore
const WITH_BABEL = [
  "@babel/preset-typescript", "@babel/plugin-transform-typescript", "react-scripts", "babel-preset-expo",
  "metro-react-native-babel-preset", "gatsby",
];

const PARSERS: readonly Parser[] = [
  { package: "prettier", since: "2.8.0" },
  {
    package: "@typescript-eslint/parser",
    since: "5.44.0",
    through: [
      "@typescript-eslint/parser",
      "eslint-config-react-app",
      "eslint-config-next",
      "react-scripts",
    ],
  },
  { package: "@babel/plugin-transform-typescript", since: "7.20.0", through: WITH_BABEL },
  { package: "@babel/parser", since: "7.20.0", through: WITH_BABEL },
  {
    package: "esbuild",
    since: "0.15.13",
    through: [
      "esbuild",
      "vite",
      "tsup",
      "esbuild-loader",
      "esbuild-register",
      "tsx",
      "@remix-run/dev",
    ],
  },
  { package: "@swc/core", since: "1.3.3" },
  { package: "sucrase", since: "3.29.0" },
  // Next.js bundles SWC, and a Babel that takes its place in a project that configures one.
  { package: "next", since: "14.0.0", configuration: /^(\.babelrc|babel\.config)(\.\w+)?$/ },
  { package: "next", since: "13.0.0" },
];

/** Only what the project depends on counts: an old copy that is merely hoisted parses none of its code. */
export function outdatedAt(folder: string, packages: InstalledPackages): Outdated[] {
  const used = PARSERS.filter(
    ({ configuration }) => !configuration || packages.configured(configuration, folder).length > 0,
  );
  const outdated = used.flatMap(({ package: name, since, through = [name] }) =>
    through
      .flatMap((dependency): Outdated[] => {
        const user =
          packages.declaring(dependency, folder) && packages.installed(dependency, folder);
        const parser = user && (dependency === name ? user : packages.installed(name, user.folder));
        if (!parser || !isOlder(parser.version, since)) return [];
        const via = dependency === name ? undefined : dependency;
        return [{ package: name, version: parser.version, needed: since, through: via }];
      })
      .slice(0, 1),
  );
  return outdated.filter(
    (each) => each === outdated.find((first) => first.package === each.package),
  );
}
