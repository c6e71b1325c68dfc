// The types of the API's resolvers. The web app's operations have their own, in apps/web/codegen.ts.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { CodegenConfig } from "@graphql-codegen/cli";
import { buildSchema, isEnumType } from "graphql";

const types = Object.values(buildSchema(readFileSync("schema.graphql", "utf8")).getTypeMap()).filter(
  ({ name }) => !name.startsWith("__"),
);

/** Where a feature's models.ts exports `XModel`, that is what resolvers pass around for the type X. */
const models = readdirSync("apps/api")
  .filter((feature) => existsSync(`apps/api/${feature}/models.ts`))
  .flatMap((feature) =>
    [...readFileSync(`apps/api/${feature}/models.ts`, "utf8").matchAll(/(?:^export type|\bas) (\w+)Model\b/gm)].map(
      ([, name]) => [name, `../${feature}/models.ts#${name}Model`],
    ),
  );

const connections = types
  .filter(({ name }) => name.endsWith("Connection"))
  .map(({ name }) => [name, `../platform/paging.ts#Connection<ResolversTypes['${name.replace(/Connection$/, "")}']>`]);

const lowerCaseEnums = types
  .filter(isEnumType)
  .map((type) => [type.name, Object.fromEntries(type.getValues().map(({ name }) => [name, name.toLowerCase()]))]);

const config: CodegenConfig = {
  schema: "schema.graphql",
  generates: {
    "apps/api/generated/types.ts": {
      plugins: [{ typescript: { enumValues: Object.fromEntries(lowerCaseEnums) } }, "typescript-resolvers"],
      config: {
        useTypeImports: true,
        enumsAsTypes: true,
        immutableTypes: true,
        avoidOptionals: { defaultValue: true },
        skipTypename: true,
        disableDescriptions: true,
        maybeValue: "T | null | undefined",
        contextType: "../platform/context.ts#Context",
        mappers: Object.fromEntries([...models, ...connections]),
        scalars: {
          Date: "string",
          TimeOfDay: "number",
          DateTime: "Date",
          Weekdays: "string",
          UtcOffset: "number",
          Base64: "Uint8Array",
        },
      },
    },
  },
};

export default config;
