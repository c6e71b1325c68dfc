export { type Context, createGraphqlContext } from "./context.ts";
export type { Feature } from "./feature.ts";
export { namedFile, readOptions } from "./files.ts";
export { globalId, localId, localPeriodId, optionalLocalId, tryLocalId, withLocalIds } from "./ids.ts";
export { defineLoader, idLoader, listLoader, required, rowLoader } from "./loader.ts";
export { arrayPage, type Connection, feedPage, listingPage, type PageArguments } from "./paging.ts";
