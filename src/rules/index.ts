import { conflictingOverwrite } from "./conflicting-overwrite.ts";
import { fieldReset } from "./field-reset.ts";
import { genericClobber } from "./generic-clobber.ts";
import { genericDelete } from "./generic-delete.ts";
import { hiddenOverwrite } from "./hidden-overwrite.ts";
import { indexWrite } from "./index-write.ts";
import { leakedKey } from "./leaked-key.ts";
import { lossyClone } from "./lossy-clone.ts";
import { lostMembers } from "./lost-members.ts";
import type { Rule } from "./rule.ts";
import { shallowMerge } from "./shallow-merge.ts";
import { sharedMutation } from "./shared-mutation.ts";
import { spreadOrder } from "./spread-order.ts";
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
  spreadOrder,
  leakedKey,
  sharedMutation,
  shallowMerge,
  lossyClone,
  fieldReset,
];
