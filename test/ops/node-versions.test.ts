import { readFileSync } from "node:fs";
import { minVersion, satisfies } from "semver";

const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
const imageMajors = [...readFileSync("Dockerfile", "utf8").matchAll(/^FROM node:(\d+)/gm)].map(([, major]) => major);

test.each([minVersion(packages[""].engines.node)!.version, ...new Set(imageMajors.map((major) => `${major}.99.0`))])(
  "every dependency that ships supports Node %s",
  (version) => {
    const unfit = Object.keys(packages).filter((path) => {
      const { dev, devOptional, optional, engines } = packages[path];
      return !dev && !devOptional && !optional && !satisfies(version, engines?.node ?? "*");
    });
    expect(unfit).toEqual([]);
  },
);
