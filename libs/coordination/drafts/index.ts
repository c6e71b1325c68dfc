// Capacity declarations and scenario sets are drafted and published in one way.
export {
  type DraftContent,
  type DraftHeader,
  type DraftKind,
  findContents,
  findHeaders,
  publishDraft,
  saveDraft,
} from "./store.ts";
export { defineDrafts, type DraftForm, type Drafts, type FileProposal } from "./use-cases.ts";
export { checkWindows, type WindowsForm, windowsOf } from "./windows.ts";
