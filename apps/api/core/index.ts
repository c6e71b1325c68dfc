export type { Feature } from "./feature.ts";
export { namedFile, readOptions } from "./files.ts";
export { globalId, localId, tryLocalId } from "./ids.ts";
export { defineLoader, listLoader, type Loader, required, rowLoader } from "./loader.ts";
export { arrayPage, type Connection, feedPage, listingPage, type PageArguments } from "./paging.ts";
