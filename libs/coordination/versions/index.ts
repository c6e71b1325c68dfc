export { AllocationIndex, type SlotChange } from "./allocation-index/index.ts";
export { layOutAhead } from "./allocation-index/layout.ts";
export { compareVersions, type Difference } from "./differences.ts";
export { type EditEffect, type EditInput, editSlots, mayEdit, previewEdits } from "./edits/index.ts";
export { explainSlot, firstWindows, type SlotExplanation } from "./explanations.ts";
export { findVersion, listVersions, versionInForce } from "./history.ts";
export { restoreVersion } from "./restore.ts";
export * from "./revision-changes.ts";
export {
  classOf,
  figuresByClass,
  listSlots,
  type MovedTime,
  movedTime,
  PRIORITY_CLASSES,
  searchFor,
  timeOf,
} from "./slots.ts";
export * from "./store/index.ts";
export { readVersion, seesSlot } from "./visibility.ts";
