import type { JSX } from "preact";
import type { Driver, Point } from "../../wasm/types.ts";
import { palette } from "./palette.ts";

const [width, height, inset] = [130, 40, 3];

/** A rate's past and path at a glance. Plain SVG, since it is redrawn at every tick of a slider. */
export function Sparkline({ driver }: { driver: Driver }): JSX.Element {
  const history = driver.history.slice(-20);
  const all = [...history, ...driver.baseline, ...driver.scenario];
  const scale = (values: number[], size: number): ((value: number) => number) => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return (value) => inset + (most > least ? (value - least) / (most - least) : 0.5) * (size - 2 * inset);
  };
  const values = all.map(({ value }) => value);
  // Without a least span, a rate that barely moves would look as if it swung.
  const middle = (Math.min(...values) + Math.max(...values)) / 2;
  const x = scale(
    all.map(({ year }) => year),
    width,
  );
  const y = scale([...values, middle * 0.97, middle * 1.03], height);
  const trace = (points: Point[]): string =>
    points.map(({ year, value }) => `${x(year).toFixed(1)},${(height - y(value)).toFixed(1)}`).join(" ");
  const joined = (points: Point[]): string =>
    trace([...history.filter(({ year }) => year < (points[0]?.year ?? 0)).slice(-1), ...points]);
  const [baseline, scenario] = [joined(driver.baseline), joined(driver.scenario)];
  return (
    <svg
      class="sparkline"
      viewBox={`0 0 ${width} ${height}`}
      aria-hidden="true"
      fill="none"
      stroke-width="1.75"
      stroke-linejoin="round"
    >
      <polyline points={baseline} stroke={palette.accent} stroke-dasharray="3 2" />
      {scenario !== baseline && <polyline points={scenario} stroke={palette.edit} />}
      <polyline points={trace(history)} stroke={palette.ink} />
    </svg>
  );
}
