import { nextPath } from "./next-path.ts";

const ORIGIN = "https://slots.example";

test("a page of this site keeps its filters", () => {
  expect(nextPath("/periods/1/requests?statuses=OFFERED", ORIGIN)).toBe("/periods/1/requests?statuses=OFFERED");
});

test.each([
  undefined,
  "https://other.example/x",
  "//other.example",
  "/\\other.example",
  "/.//other.example",
  "javascript:1",
  "http://",
])("%s leads to the start page", (next) => expect(nextPath(next, ORIGIN)).toBe("/"));
