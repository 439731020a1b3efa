// Finds the edit behind an objection to a final text, which the project's tools may have rearranged.
import { tokenSplices } from "../../text/difference.ts";
import { contains, Spliced } from "../../text/splice.ts";
import type { Edit, Rendering } from "../plan/draft.ts";
import { EditIndex } from "../plan/edit-index.ts";
import type { SiteAttempt, Rejection } from "../plan/site-attempt.ts";
import { bisect, type Experiment, independentAmong, type Inquiry } from "../verify/bisect.ts";
import { importsIn } from "./lint-fixes.ts";

export interface Objection {
  file: string;
  /** The text that it was raised against, and the place there. */
  text: string;
  start: number;
  /** What it is known by in an experiment: a rule, or an error's code. */
  rule: string;
  /** `offset` is its place in the original. */
  rejection(offset: number): Rejection;
}

export interface Case {
  renderings: ReadonlyMap<string, Rendering>;
  /** The edits elsewhere that could cause an objection to this file. */
  outsiders(file: string): readonly Edit[];
  experiment: Experiment<Objection>;
}

export async function culpritsOf(
  objections: readonly Objection[],
  { renderings, outsiders, experiment }: Case,
): Promise<Map<SiteAttempt, Rejection>> {
  const rejections = new Map<SiteAttempt, Rejection>();
  const offsets = new Map<Objection, number>();
  const inquiries: Inquiry<Objection>[] = [];
  const ways = new Map<string, { index: EditIndex; toRendered: Spliced }>();

  for (const objection of objections) {
    const { file, text, start } = objection;
    const rendering = renderings.get(file);
    if (!rendering) {
      inquiries.push({ fault: objection, suspects: outsiders(file) });
      continue;
    }
    const way = ways.get(file) ?? {
      index: new EditIndex(rendering),
      toRendered: new Spliced(rendering.text, tokenSplices(rendering.text, text)),
    };
    ways.set(file, way);
    const rendered = way.toRendered.toOriginal(start);
    const offset = rendering.spliced.toOriginal(rendered);
    offsets.set(objection, offset);

    const statement = importsIn(text).find((each) => contains(each, start));
    const writers = statement
      ? way.index.importersOf(statement.source)
      : way.index.writersOf(rendered);
    const around = way.index.around(offset);
    const certain = writers?.length ? writers : around.length === 1 ? around : [];
    for (const { attempt } of certain)
      if (!rejections.has(attempt))
        rejections.set(attempt, {
          ...objection.rejection(offset),
          isAboutImport: Boolean(statement),
        });
    if (certain.length === 0)
      inquiries.push({
        fault: objection,
        suspects: around.length > 0 ? around : [...outsiders(file), ...rendering.edits],
      });
  }

  for (const [{ attempt }, objection] of await bisect(
    independentAmong(inquiries, rejections.keys()),
    experiment,
  ))
    rejections.set(attempt, {
      ...objection.rejection(offsets.get(objection) ?? objection.start),
      isAboutImport: true,
    });
  return rejections;
}
