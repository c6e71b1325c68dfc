import { placeProblems } from "./refusal.ts";

function place(values, problems, fieldOf?) {
  let errors;
  const form = { getValues: () => values, setErrors: (given) => (errors = given) };
  const refusal = placeProblems({ message: "No.", problems }, { form, fieldOf });
  return { errors, refusal };
}

test("a problem goes to its field, also an empty or a nested one", () => {
  const problems = [
    { field: "name", message: "Empty." },
    { field: "options.rules.0.threshold", message: "Negative." },
  ];
  const { errors, refusal } = place({ name: "", rules: [{ threshold: -1 }] }, problems, (path) =>
    path.replace("options.", ""),
  );
  expect(errors).toEqual({ name: "Empty.", "rules.0.threshold": "Negative." });
  expect(refusal.problems).toEqual([]);
});

test("a list that is one control shows the problem of an item", () => {
  expect(place({ airports: ["CAN", "X"] }, [{ field: "airports.1", message: "Unknown." }]).errors).toEqual({
    airports: "Unknown.",
  });
});

test("a problem that no control would show stays in the refusal", () => {
  const problems = [
    { field: "expectedRevision", message: "Stale." },
    { field: "rules.0", message: "A whole row." },
    { field: "name", file: "requests.csv", row: 2, message: "A file's column." },
  ];
  const { errors, refusal } = place({ name: "", rules: [{ threshold: 1 }] }, problems);
  expect(errors).toEqual({});
  expect(refusal).toEqual({ message: "No.", problems });
});
