import type { InputChange, PublishPreview } from "#libs/coordination/publication/index.ts";

export type InputChangeModel = InputChange;
export type PublishPreviewModel = PublishPreview;
