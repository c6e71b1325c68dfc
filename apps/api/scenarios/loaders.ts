import { draftLoaders } from "../core/drafts.ts";

export const scenarioSets = draftLoaders("scenarios");
export const scenarioSetById = scenarioSets.byId;
