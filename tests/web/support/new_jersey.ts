const ageGroups = [
  ...Array.from({ length: 17 }, (_, group) => `AGE${5 * group}${5 * group + 4}`),
  "AGE85PLUS",
];
const counties = { "001": "Atlantic County", "003": "Bergen County", "005": "Burlington County" };

const bySex = (male: number, female: number): number[] => [male + female, male, female];
const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);

/** Made-up people in the layout of cc-est2019-agesex, whose YEAR codes 3 to 12 stand for 2010 to 2019. */
export function newJerseyFile(): string {
  const ageColumns = ageGroups.flatMap((age) => [`${age}_TOT`, `${age}_MALE`, `${age}_FEM`]);
  const header = `SUMLEV,STATE,COUNTY,STNAME,CTYNAME,YEAR,POPESTIMATE,POPEST_MALE,POPEST_FEM,${ageColumns}`;
  const rows = Object.entries(counties).flatMap(([code, name], county) =>
    Array.from({ length: 12 }, (_, index) => {
      const growth = 1 + 0.004 * county * Math.max(index - 2, 0);
      const men = ageGroups.map((_, group) => Math.round((county + 1) * growth * (3000 - 7 * group ** 2)));
      const women = men.map((count, group) => Math.round(count * (0.96 + 0.01 * group)));
      const cells = men.flatMap((count, group) => bySex(count, women[group] ?? 0));
      return `050,34,${code},New Jersey,${name},${index + 1},${bySex(sum(men), sum(women))},${cells}`;
    }),
  );
  return `${[header, ...rows].join("\n")}\n`;
}
