import { TRANSFORMS } from "../../transforms/index.ts";
import type { MigrateOptions } from "../api.ts";
import type { LoadedConfig } from "../config/load.ts";
import { selectByName, SoundshiftError } from "../errors.ts";
import type { Transform } from "../rewrite/transform.ts";

export function transformsFor(
  { transforms, upgradeHelpers }: MigrateOptions,
  config: LoadedConfig,
): readonly Transform[] {
  if (upgradeHelpers && transforms)
    throw new SoundshiftError(
      "--upgrade-helpers rewrites nothing else, so it cannot go with --transform.",
    );
  if (upgradeHelpers) return [];
  const names = transforms ?? config.transforms;
  return names
    ? selectByName("transform", TRANSFORMS, names)
    : TRANSFORMS.filter(({ changesBehaviour }) => !changesBehaviour);
}
