import { guardUpdate } from "../src/rewrite/guard.ts";
import type { Transform } from "../src/rewrite/transform.ts";

export const checkedSpread: Transform = {
  name: "checked-spread",
  summary: "Puts the keys written beside a spread, in objects and JSX, under `satisfies`.",

  *update(update, { scope }) {
    if (update.merge.form !== "call") yield guardUpdate(update, scope);
  },
};
