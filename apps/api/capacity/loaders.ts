import { draftLoaders } from "../platform/drafts.ts";

export const declarations = draftLoaders("capacity");
export const capacityById = declarations.byId;
