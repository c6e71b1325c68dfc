export type { InputChange } from "./input-changes.ts";
export { mayPublish, previewPublication, type PublishPreview, publishVersion } from "./publish.ts";
