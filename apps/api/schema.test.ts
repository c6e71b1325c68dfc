import {
  assertInterfaceType,
  getNamedType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  isSpecifiedScalarType,
} from "graphql";
import { buildSchema, FEATURES } from "./schema.ts";

const schema = buildSchema();
const types = Object.values(schema.getTypeMap()).filter(
  (type) => !type.name.startsWith("__") && !isSpecifiedScalarType(type),
);
const mutations = Object.values(schema.getMutationType()!.getFields());

test("every type and field has a description", () => {
  const bare = types.flatMap((type) => {
    const hasFields = isObjectType(type) || isInterfaceType(type) || isInputObjectType(type);
    const fields = hasFields ? Object.values(type.getFields()) : [];
    return [type, ...fields].filter(({ description }) => !description).map(({ name }) => `${type.name}.${name}`);
  });
  expect(bare).toEqual([]);
});

test("every Node type has a loader", () => {
  const nodes = schema.getPossibleTypes(assertInterfaceType(schema.getType("Node"))).map(({ name }) => name);
  expect(FEATURES.flatMap((feature) => Object.keys(feature.nodes ?? {})).sort()).toEqual(nodes.sort());
});

test("every field that takes arguments has a resolver", () => {
  const fields = types.filter(isObjectType).flatMap((type) => Object.values(type.getFields()));
  expect(fields.filter(({ args, resolve }) => args.length > 0 && !resolve).map(({ name }) => name)).toEqual([]);
});

test("every mutation can answer with each of the common refusals", () => {
  const lacking = mutations.filter(({ type }) => {
    const members = schema.getPossibleTypes(getNamedType(type) as never).map(({ name }) => name);
    return !["InvalidInput", "NotAllowed", "Conflict"].every((refusal) => members.includes(refusal));
  });
  expect(lacking.map(({ name }) => name)).toEqual([]);
});
