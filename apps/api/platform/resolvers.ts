import type { Feature } from "./feature.ts";
import { scalars } from "./scalars.ts";

export const platformFeature: Feature = {
  resolvers: {
    ...scalars,
    InputProblem: { suggestions: (issue) => issue.suggestions ?? [] },
  },
};
