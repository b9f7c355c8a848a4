// The six trend models of docs/methods/north-carolina-2024.md, "County totals".
import { at, type Figures, leastSquares, mean, range, sum } from "./arithmetic.ts";

/** Fitted to a past, with the weights that suit `whole`, a model gives the change in each year ahead, from 1. */
type TrendModel = (past: number[], whole: number[]) => (ahead: number) => number;

const changesOf = (past: number[]) => past.slice(1).map((value, year) => value - at(past, year));
const driftOf = (past: number[]) => mean(changesOf(past), (change) => change);

function slopeOf(past: number[]): number {
  const line = leastSquares(
    past.map((value, year) => [year, value]),
    1,
  );
  return line(1) - line(0);
}

const linear: TrendModel = (past) => () => slopeOf(past);

const randomWalk: TrendModel = (past) => () => driftOf(past);

const autoregressive: TrendModel = (past, whole) => {
  const drift = driftOf(past);
  const departures = changesOf(whole).map((change) => change - driftOf(whole));
  const covariance = (lag: number) =>
    sum(range(lag, departures.length - 1), (year) => at(departures, year) * at(departures, year - lag));
  const yuleWalker = covariance(1) / covariance(0);
  return (ahead) => drift + yuleWalker ** ahead * (at(changesOf(past), -1) - drift);
};

/** Holt's equations in component form, from the first value and the slope of the first five. */
function smooth(past: number[], damping: number, levelWeight: number, trendWeight: number) {
  let level = at(past, 0);
  let trend = slopeOf(past.slice(0, 5));
  let squaredError = 0;
  for (const value of past.slice(1)) {
    const expected = level + damping * trend;
    squaredError += (value - expected) ** 2;
    const nextLevel = levelWeight * value + (1 - levelWeight) * expected;
    trend = trendWeight * (nextLevel - level) + (1 - trendWeight) * damping * trend;
    level = nextLevel;
  }
  return { trend, squaredError };
}

function damped(damping: number): TrendModel {
  return (past, whole) => {
    const trials = [1, 0.8, 0.6, 0.4].flatMap((levelWeight) =>
      [0.05, 0.1, 0.2, 0.4, 0.6, 0.8].map((trendWeight) => ({
        levelWeight,
        trendWeight,
        ...smooth(whole, damping, levelWeight, trendWeight),
      })),
    );
    const best = trials.reduce((one, other) => (other.squaredError < one.squaredError ? other : one));
    return (ahead) => damping ** ahead * smooth(past, damping, best.levelWeight, best.trendWeight).trend;
  };
}

const models = [linear, randomWalk, autoregressive, damped(0.98), damped(0.9), damped(0.8)];

function forecast(model: TrendModel, past: number[], years: number, whole = past): number {
  return at(past, -1) + sum(range(1, years), model(past, whole));
}

/** Refits before each of the last `testYears` years, and forecasts from there to the end. */
function percentError(model: TrendModel, past: number[], testYears: number): number {
  const errors = range(past.length - testYears, past.length - 1).flatMap((known) =>
    past.slice(known).map((actual, index) => forecast(model, past.slice(0, known), index + 1) / actual - 1),
  );
  return 100 * mean(errors, Math.abs);
}

// The made-up past of forecast_test.cpp
const unevenGrowth = [100, 104, 109, 111, 118, 126, 131, 133, 134, 138];
const partOfIt = [40, 44, 43, 47, 46, 51, 50];

export const figures: Figures = {
  "each model in five years": models.map((model) => forecast(model, unevenGrowth, 5)),
  "each model's part in five years": models.map((model) => forecast(model, partOfIt, 5, unevenGrowth)),
  "linear model's error over three years": percentError(linear, unevenGrowth, 3),
};
