import { readFileSync } from "node:fs";
import { buildSchema } from "graphql";
import { SUBJECTS } from "./subjects.ts";

test("the subjects cover every mutation that saves something, once", () => {
  const mutations = buildSchema(readFileSync("schema.graphql", "utf8")).getMutationType().getFields();
  const audited = Object.values(mutations)
    .filter(({ name, description }) => name !== "markNotificationsRead" && !description.includes("Saves nothing"))
    .map(({ name }) => name);
  expect(Object.values(SUBJECTS).flat().sort()).toEqual(audited.sort());
});
