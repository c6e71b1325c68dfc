export { planLinks } from "./links.ts";
export { additionsOf, differences, layOver } from "./requests.ts";
export { carve, type Cut, otherEndCuts } from "./split.ts";
export type { Piece, Wanted, WantedLink } from "./types.ts";
