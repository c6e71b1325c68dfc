import { describeOverruled } from "./traits.ts";

test("only what the airline has stated otherwise is named, and not its seats", () => {
  const usual = { seats: 174, terminal: null, market: "schengen", aircraftSize: "C", noisePoints: 0.5 };
  expect(describeOverruled({ ...usual, seats: 180, terminal: "2", noisePoints: 0 }, usual)).toBe("0.5 noise points");
  expect(describeOverruled(usual, usual)).toBe("");
});
