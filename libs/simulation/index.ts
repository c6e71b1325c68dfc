export { generateProblem, type GenerateOptions } from "./generate.ts";
export { withFittingHistorics } from "./historics.ts";
export { replay, unseenScenarios, type Replay } from "./replay.ts";
export { simulateScenarios } from "./scenarios.ts";
export { DEFAULT_WEATHER_RULES, type WeatherMeasure, type WeatherRule } from "./weather-rules.ts";
export { scenariosFromWeather, type WeatherScenarios } from "./weather.ts";
export { SIMULATED_UTC_OFFSET_MINUTES } from "./world.ts";
