export type {
  InputChange as InputChangeModel,
  PublishPreview as PublishPreviewModel,
} from "#libs/coordination/publication/index.ts";
