export { compareVersions, type Difference } from "./differences.ts";
export { type EditEffect, type EditInput, editSlots, mayEdit, previewEdits } from "./edits/index.ts";
export { explainSlot, firstWindows, type SlotExplanation } from "./explanations.ts";
export { findVersion, listVersions, versionInForce } from "./history.ts";
export { restoreVersion } from "./restore.ts";
export { listSlots, timeOf } from "./slots.ts";
export * from "./store/index.ts";
export { readVersion, seesSlot } from "./visibility.ts";
