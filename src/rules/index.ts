import { conflictingOverwrite } from "./conflicting-overwrite.ts";
import { genericClobber } from "./generic-clobber.ts";
import { genericDelete } from "./generic-delete.ts";
import { hiddenOverwrite } from "./hidden-overwrite.ts";
import { indexWrite } from "./index-write.ts";
import { lostMembers } from "./lost-members.ts";
import type { Rule } from "./rule.ts";
import { undefinedOverwrite } from "./undefined-overwrite.ts";
import { unknownKey } from "./unknown-key.ts";
import { unsoundKeys } from "./unsound-keys.ts";

export const RULES: readonly Rule[] = [
  undefinedOverwrite,
  conflictingOverwrite,
  hiddenOverwrite,
  unknownKey,
  lostMembers,
  genericClobber,
  genericDelete,
  unsoundKeys,
  indexWrite,
];
