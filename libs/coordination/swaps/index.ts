export { confirmSwap } from "./confirm.ts";
export { listSwaps, obstaclesTo, readSwap, swapRights, visibleTerms } from "./queries.ts";
export { agreeSwap, endSwap, proposeSwap } from "./steps.ts";
export type { SwapTerms } from "./terms.ts";
