export type { SwapTerms as SwapSlotModel } from "#libs/coordination/swaps/index.ts";
export type { Swap as SwapModel } from "#libs/db/index.ts";
