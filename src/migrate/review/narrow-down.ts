// Finds the items with which a slow test fails, in few runs of it.

/** Past this many runs, a group that fails is given up whole. */
const MAX_RUNS = 24;

/**
 * The test passes with no item, and fails with all of `groups`. Gives items without which it passes.
 * Each group is tried whole before it is halved, so a good guess at the last one saves most runs.
 */
export async function narrowDown<Item>(
  groups: readonly (readonly Item[])[],
  passes: (items: readonly Item[]) => Promise<boolean>,
): Promise<Item[]> {
  const kept: Item[] = [];
  const culprits: Item[] = [];
  let runs = 0;

  async function tryToKeep(items: readonly Item[]): Promise<boolean> {
    runs += 1;
    const isKept = await passes([...kept, ...items]);
    if (isKept) kept.push(...items);
    return isKept;
  }

  /** The test is known to fail with `kept` and all of `parts`. */
  async function search(parts: readonly (readonly Item[])[]): Promise<void> {
    const items = parts.flat();
    if (items.length === 1 || runs >= MAX_RUNS) return void culprits.push(...items);
    const middle = items.length >> 1;
    const [first = [], ...rest] =
      parts.length > 1 ? parts : [items.slice(0, middle), items.slice(middle)];
    if (await tryToKeep(first)) return search(rest);
    await search([first]);
    if (!(await tryToKeep(rest.flat()))) await search(rest);
  }

  await search(groups.filter((group) => group.length > 0));
  return culprits;
}
