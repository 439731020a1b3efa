// Writes a migration as patches that can be reviewed and merged one by one, in any order.
import fs from "node:fs";
import type { MigrateOptions, PatchFile } from "../../api.ts";
import { messageOf, SoundshiftError } from "../../errors.ts";
import type { Session } from "../../run/session.ts";
import { CODEOWNERS_PLACES, codeOwnersOf } from "../../workspace/code-owners.ts";
import { compareText, findUp, relative, resolve } from "../../workspace/paths.ts";
import { packageOf } from "../../workspace/project.ts";
import type { Change } from "../../workspace/write.ts";
import type { Migration } from "../migration.ts";
import { descriptionOf } from "./description.ts";
import { independent, type Piece } from "./independent.ts";
import { patchFor } from "./patch.ts";

const OWN_FILE = /^\d+-.*\.(patch|md)$/;
const MAX_NAME_LENGTH = 60;

export class Splitter {
  readonly #by: MigrateOptions["split"];
  readonly #out: string;
  readonly #session: Session;
  readonly #top: string;
  readonly #ownersOf: ((file: string) => string[]) | undefined;

  /** Refuses at once what would otherwise fail after a long run. */
  constructor(by: MigrateOptions["split"], out: string, session: Session, home: string) {
    this.#by = by;
    this.#out = resolve(session.workspace.cwd, out);
    this.#session = session;
    this.#top = findUp(home, ".git") ?? session.workspace.cwd;
    this.#ownersOf = codeOwnersOf(this.#top);
    if (by === "owner" && !this.#ownersOf) {
      throw new SoundshiftError(
        `--split owner needs one of ${CODEOWNERS_PLACES.join(", ")} at the top of the repository. Without one, use --split package.`,
      );
    }
    const earlier = this.#inOut(() => (fs.existsSync(this.#out) ? fs.readdirSync(this.#out) : []));
    if (earlier.some((name) => OWN_FILE.test(name)))
      throw new SoundshiftError(
        `"${out}" holds the patches of an earlier run. Remove them, or name another folder.`,
      );
  }

  async write(migration: Migration): Promise<PatchFile[]> {
    const modulePaths = new Set([...migration.modulesOf.values()].flat());
    const modules = migration.changes.filter(({ path }) => modulePaths.has(path));
    const byLabel = new Map<string, Change[]>();
    for (const change of migration.changes.filter(({ path }) => !modulePaths.has(path))) {
      const label = this.#labelOf(change.path);
      if (!byLabel.get(label)?.push(change)) byLabel.set(label, [change]);
    }
    const wanted = [...byLabel]
      .sort(([a], [b]) => compareText(a, b))
      .map(([label, changes]): Piece => ({ labels: [label], changes }));
    const pieces = [
      { labels: ["helper modules"], changes: modules },
      ...(await independent(wanted, modules, migration, this.#session)),
    ];

    const width = Math.max(2, String(pieces.length - 1).length);
    const stems = pieces.map(
      ({ labels }, index) => `${String(index).padStart(width, "0")}-${slugOf(labels)}`,
    );
    const { cwd } = this.#session.workspace;
    return pieces.flatMap((piece, index) => {
      const { changes } = piece;
      if (changes.length === 0) return [];
      const owners = [
        ...new Set(changes.flatMap(({ path }) => this.#ownersOf?.(path) ?? [])),
      ].sort();
      const needsModules = changes.some(({ path }) => migration.modulesOf.get(path)?.length);
      const description = descriptionOf({
        ...piece,
        isHelperModules: index === 0,
        owners,
        follows: needsModules ? `${stems[0]}.patch` : undefined,
        migration,
        cwd,
        top: this.#top,
      });
      return {
        file: this.#save(
          `${stems[index]}.patch`,
          changes.map((change) => patchFor(change, cwd)).join(""),
        ),
        description: this.#save(`${stems[index]}.md`, description),
        owners,
        files: changes.map(({ path }) => this.#session.show(path)),
      };
    });
  }

  #labelOf(file: string): string {
    if (this.#by === "owner") return this.#ownersOf?.(file).join(" ") || "unowned";
    // By folder, because two packages may have one name, as examples often do.
    const folder = relative(this.#top, packageOf(file) ?? this.#top);
    return folder === "." ? "the root package" : folder;
  }

  #save(name: string, text: string): string {
    this.#inOut(() => {
      fs.mkdirSync(this.#out, { recursive: true });
      fs.writeFileSync(`${this.#out}/${name}`, text);
    });
    return this.#session.show(`${this.#out}/${name}`);
  }

  #inOut<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw new SoundshiftError(
        `Cannot write patches to "${this.#session.show(this.#out)}": ${messageOf(error)}.`,
      );
    }
  }
}

function slugOf(labels: readonly string[]): string {
  const words = labels
    .join(" ")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ["files"];
  return Array.from(words.join("-")).slice(0, MAX_NAME_LENGTH).join("");
}
