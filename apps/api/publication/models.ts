export type {
  InputChange as InputChangeModel,
  LostSlot as LostSlotModel,
  PublishPreview as PublishPreviewModel,
} from "#libs/coordination/publication/index.ts";
