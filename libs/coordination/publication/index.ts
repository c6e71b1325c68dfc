export type { InputChange } from "./input-changes.ts";
export { loadPublicationsAhead } from "./load-ahead.ts";
export type { LostSlot } from "./plan.ts";
export { mayPublish, previewPublication, type PublishPreview, publishVersion } from "./publish.ts";
