export type { Feature } from "./feature.ts";
export { namedFile, readOptions } from "./files.ts";
export { globalId, localId, tryLocalId } from "./ids.ts";
export { defineLoader, listLoader, required, rowLoader } from "./loader.ts";
export { arrayPage, feedPage, listingPage } from "./paging.ts";
