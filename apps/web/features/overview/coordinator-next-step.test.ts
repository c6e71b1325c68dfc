import { coordinatorNextStep } from "./coordinator-next-step.ts";

const READY = {
  closed: false,
  hasCapacity: true,
  hasCapacityDraft: false,
  hasScenarios: true,
  hasScenarioDraft: false,
  requestCount: 10,
  awaitingReview: 0,
  activeRunId: undefined,
  unpublished: undefined,
  published: false,
  newLimits: false,
  decisions: 0,
  openOffers: 0,
};
const fresh = { number: 3, outdated: false };
const outdated = { number: 3, outdated: true };

test.each([
  [{ hasCapacity: false, requestCount: 0 }, "Declare capacity"],
  [{ hasCapacity: false, hasCapacityDraft: true }, "Publish the capacity draft"],
  [{ requestCount: 0 }, "Collect requests"],
  [{ awaitingReview: 2 }, "Review 2 priority claims"],
  [{ hasScenarios: false }, "Describe bad weather"],
  [{}, "Solve the period"],
  [{ activeRunId: "run", unpublished: fresh }, "The solver is at work"],
  [{ unpublished: fresh, hasScenarios: false }, "Review and publish version 3"],
  [{ unpublished: outdated }, "Solve again"],
  [{ published: true, unpublished: outdated, decisions: 1 }, "Decide on 1 waiting request"],
  [{ published: true, newLimits: true, decisions: 1 }, "Replan under the new limits"],
  [{ published: true, openOffers: 4 }, "Wait for answers to 4 offers"],
  [{ published: true }, "Nothing is waiting"],
  [{ closed: true, published: true, decisions: 1 }, "The period is closed"],
])("with %j the next step is: %s", (progress, title) => {
  expect(coordinatorNextStep({ ...READY, ...progress }).title).toBe(title);
});
