import { computed } from "@preact/signals";
import type { Enrolment, Planning, PlanningFigures, PlanningRequest, Table } from "../../wasm/types.ts";
import { option, placeRequest, view } from "../state/view.ts";

/** The address holds "AREAS:5-17=2500,5-10=1200", so that one district's pupils are not taken for another's. */
export const enrolment = computed<Enrolment>(() => {
  const [areas, bands = ""] = (option("pupils") ?? "").split(":");
  if (areas !== String(view.value.areas)) return {};
  return Object.fromEntries(
    [...bands.matchAll(/(\d+-\d+)=(\d+)/g)].map(([, ages, pupils]) => [ages, Number(pupils)]),
  );
});

export function enrolmentOption(pupils: Record<string, number | undefined>): string | undefined {
  const given = Object.entries(pupils).filter(([, count]) => count !== undefined);
  return given.length > 0 ? `${view.value.areas}:${given.map((band) => band.join("="))}` : undefined;
}

export const planningRequest = computed<PlanningRequest>(() => ({
  ...placeRequest.value,
  enrolment: enrolment.value,
}));

const headings: [keyof PlanningFigures | "population", string][] = [
  ["population", "People"],
  ["households", "Households"],
  ["homes", "Homes"],
  ["schoolAge", "Children 5 to 17"],
  ["laborForce", "Workers"],
  ["aged65Plus", "65 and over"],
  ["aged85Plus", "85 and over"],
];

/** The first year, the last, and the round ones between. */
export function planningTable({ years }: Planning): Table {
  const stride = years.length > 27 ? 10 : 5;
  const rows = years.filter(
    ({ year }, index) =>
      year % stride === 0 ||
      index % (years.length - 1) === 0 ||
      years.length < 8 ||
      year - (years[index - 1]?.year ?? year) > 1,
  );
  const given = headings.filter(([field]) => years[0]?.[field] !== undefined);
  return {
    columns: ["Year", ...given.map(([, heading]) => heading)],
    rows: rows.map((row) => [row.year, ...given.map(([field]) => row[field] ?? null)]),
  };
}
