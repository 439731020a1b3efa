// Adds names to a file's imports and takes names out, as the file's author would.
import type { ImportNeed } from "../../rewrite/names.ts";
import { insert, replace, type Splice } from "../../text/splice.ts";
import { compareText } from "../../workspace/paths.ts";
import type { ImportLayout, NameList } from "./import-layout.ts";

/** `dropped` are local names. A list that has lost all of its own is gone with its statement. */
export function importSplices(
  needs: readonly ImportNeed[],
  dropped: ReadonlySet<string>,
  layout: ImportLayout,
): Splice[] {
  const { style, lineEnd, indent } = layout;
  const lists = layout.lists.filter(({ names }) => !names.every(({ local }) => dropped.has(local)));
  const additions = new Map<NameList | string, ImportNeed[]>(lists.map((list) => [list, []]));
  for (const need of distinct(needs)) {
    const isApart = need.isType && style.typeImports === "apart";
    const suitable = lists.filter(
      ({ from, isTypeOnly }) => from === need.from && (isTypeOnly ? need.isType : !isApart),
    );
    const home =
      suitable.find(({ isTypeOnly }) => isTypeOnly) ?? suitable[0] ?? `${isApart} ${need.from}`;
    if (!additions.get(home)?.push(need)) additions.set(home, [need]);
  }

  const splices = [...additions].flatMap(([home, group]) => {
    if (typeof home !== "string") return amended(home, group, dropped);
    const [{ from }] = group as [ImportNeed];
    const isTypeOnly = group.every(({ isType }) => isType);
    const names = group.map((need) => spelling(need, isTypeOnly)).join(", ");
    const specifier = style.quote + from.replaceAll(style.quote, "\\$&") + style.quote;
    return insert(
      seatFor(group, layout),
      `${indent}import ${isTypeOnly ? "type " : ""}{ ${names} } from ${specifier}${style.semicolon}${lineEnd}`,
    );
  });
  const standsAlone = layout.leading.length === 0 && additions.size > lists.length;
  return standsAlone ? [...splices, insert(layout.top, lineEnd)] : splices;
}

/** Types can go anywhere. A helper has to load in time. */
function seatFor(group: readonly ImportNeed[], layout: ImportLayout): number {
  const { top, isTopTaken, leading, effect, cycle } = layout;
  const isTypeOnly = group.every(({ isType }) => isType);
  const sorted = sortedSeatFor(group[0]?.from ?? "", isTypeOnly, layout);
  const usual = sorted === top && isTopTaken ? (leading[0]?.below ?? top) : sorted;
  const earliest = isTypeOnly ? undefined : effect?.below;
  const latest = group.some(({ isHoisted }) => isHoisted) ? cycle?.above : undefined;
  return Math.min(Math.max(usual, earliest ?? 0), latest ?? Infinity);
}

/** The order that most sorters agree on: packages, then parents, then siblings, each by name. */
function sortedSeatFor(from: string, isTypeOnly: boolean, { leading, top }: ImportLayout): number {
  const named = leading.filter(({ kind }) => kind !== "effect");
  const firstType = named.findIndex(({ kind }) => kind === "types");
  const typesComeLast =
    firstType > 0 && named.slice(firstType).every(({ kind }) => kind === "types");
  const section = typesComeLast
    ? named.filter(({ kind }) => (kind === "types") === isTypeOnly)
    : named;

  const peers = section.filter((each) => distanceOf(each.from) === distanceOf(from));
  const earlier = peers.findLast((each) => compareNames(each.from, from) <= 0);
  const nearer = section.find((each) => distanceOf(each.from) < distanceOf(from));
  return (
    earlier?.below ??
    (peers[0] ?? nearer)?.above ??
    (section.at(-1) ?? leading.at(-1))?.below ??
    top
  );
}

function distanceOf(specifier: string): number {
  if (specifier.startsWith("..")) return 1;
  return specifier.startsWith(".") ? 0 : 2;
}

function distinct(needs: readonly ImportNeed[]): ImportNeed[] {
  const hoistedLast = needs.toSorted((a, b) => Number(!!a.isHoisted) - Number(!!b.isHoisted));
  return [...new Map(hoistedLast.map((need) => [need.local, need])).values()].sort(
    (a, b) =>
      compareText(a.from, b.from) ||
      Number(a.isType) - Number(b.isType) ||
      compareNames(a.name, b.name),
  );
}

const compareNames = (a: string, b: string): number =>
  compareText(a.toLowerCase(), b.toLowerCase());

function spelling({ name, local, isType }: ImportNeed, isInTypeImport: boolean): string {
  return (
    (isType && !isInTypeImport ? "type " : "") + (name === local ? name : `${name} as ${local}`)
  );
}

function amended(
  { isTypeOnly, names, separator }: NameList,
  added: readonly ImportNeed[],
  dropped: ReadonlySet<string>,
): Splice[] {
  const kept = names.filter(({ local }) => !dropped.has(local));
  const end = kept.at(-1)?.end ?? 0;
  const insertions = added.map((need) => {
    const text = spelling(need, isTypeOnly);
    const next = kept.find(({ name }) => compareNames(name, need.name) > 0);
    return next ? insert(next.start, text + separator) : insert(end, separator + text);
  });
  // A name goes with the comma after it, or, at the end of the list, with the one before it.
  const removals = names.flatMap((each, index) => {
    if (kept.includes(each)) return [];
    return each.start < end
      ? replace({ start: each.start, end: names[index + 1]?.start ?? each.end }, "")
      : replace({ start: names[index - 1]?.end ?? each.start, end: each.end }, "");
  });
  return [...insertions, ...removals];
}
