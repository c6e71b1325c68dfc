import type { Feature } from "./feature.ts";
import { scalars } from "./scalars.ts";

export const core: Feature = {
  resolvers: {
    ...scalars,
    InputProblem: { suggestions: (problem) => problem.suggestions ?? [] },
  },
};
