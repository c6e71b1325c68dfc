import { draftLoaders } from "../core/drafts.ts";

export const declarations = draftLoaders("capacity");
export const capacityById = declarations.byId;
