import { airlineNextStep } from "./participant-next-step.ts";

function titleFor(counts, { published = true, closed = false, openOffers = counts.OFFERED } = {}) {
  return airlineNextStep({
    published,
    closed,
    openOffers,
    counts: Object.entries(counts).map(([status, count]) => ({ status, count })),
  }).title;
}

test("what the airline must do comes before what it waits for", () => {
  expect(titleFor({ OFFERED: 2, REJECTED: 2, COUNTERED: 3 }, { openOffers: 1 })).toBe("Answer 1 offer");
  expect(titleFor({ OFFERED: 0, REJECTED: 2, COUNTERED: 3 })).toBe("2 requests without a slot");
  expect(titleFor({ COUNTERED: 3, WAITLISTED: 1, CONFIRMED: 9 })).toBe("The coordinator has 4 requests to decide");
  expect(titleFor({ CONFIRMED: 9, DECLINED: 1 })).toBe("Your slots are settled");
});

test("withdrawn requests do not count as submitted", () => {
  expect(titleFor({ WITHDRAWN: 4 }, { published: false })).toBe("Ask for your slots");
  expect(titleFor({ WITHDRAWN: 4, PENDING: 2 }, { published: false })).toBe("2 requests submitted");
});

test("a closed period asks for no answers", () => {
  expect(titleFor({ OFFERED: 5 }, { closed: true })).toBe("The period is closed");
});
