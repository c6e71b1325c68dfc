import { draftLoaders } from "../platform/drafts.ts";

export const scenarioSets = draftLoaders("scenarios");
export const scenarioSetById = scenarioSets.byId;
