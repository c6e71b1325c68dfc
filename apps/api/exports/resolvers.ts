import { exportCase, exportVersion, template } from "#libs/coordination/exports/index.ts";
import type { Feature } from "../platform/index.ts";

export const exportsFeature: Feature = {
  resolvers: {
    Version: { export: ({ id }, options, context) => exportVersion(context, id, options) },
    Period: { caseFiles: ({ id }, _args, context) => exportCase(context, id) },
    Query: { template: (_root, { kind, format }) => template(kind, format) },
  },
};
