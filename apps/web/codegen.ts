// The types of the web app's operations. Paths are from the package's root.
import type { CodegenConfig } from "@graphql-codegen/cli";

const config: CodegenConfig = {
  schema: "schema.graphql",
  documents: ["apps/web/{client,features,shell,ui}/**/*.{ts,tsx}"],
  generates: {
    "apps/web/generated/": {
      preset: "client",
      presetConfig: { fragmentMasking: false },
      config: {
        useTypeImports: true,
        strictScalars: true,
        scalars: {
          ID: "string",
          Date: "string",
          TimeOfDay: "string",
          DateTime: "string",
          Weekdays: "string",
          UtcOffset: "string",
          Base64: "string",
        },
      },
    },
  },
};

export default config;
