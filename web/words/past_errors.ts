import figures from "./past_errors.json" with { type: "json" };

/** The recommended method in the counties of states that its tuning did not see. scripts/accuracy writes them. */
export const { record, ageBias } = figures;

const [nineties, noughties, tens] = record.rows.map((row) => row.at(-1));

export const rangePromise =
  "The likely range is meant to hold the true figure 8 times in 10, but a whole decade can miss. " +
  `In tests it held ${nineties}% of counties in the 1990s, ${noughties}% in the 2000s and ${tens}% in the 2010s.`;
