import { findUp } from "./paths.ts";

export const PLUG_AND_PLAY =
  "Yarn Plug'n'Play keeps packages in archives, which soundshift's compilers cannot read. " +
  "Install with `YARN_NODE_LINKER=node-modules yarn`, or set `nodeLinker` in .yarnrc.yml.";

export const isPlugAndPlay = (folder: string): boolean =>
  [".pnp.cjs", ".pnp.js"].some((name) => findUp(folder, name) !== undefined);
