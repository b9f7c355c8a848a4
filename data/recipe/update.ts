import { type Bundle, national, pathOf, replaceBundles, states } from "./bundles.ts";
import { readWithEngine, savedForm } from "./engine.ts";
import { trimNation, trimState } from "./trim.ts";

const [name, ...files] = process.argv.slice(2);
const bundles = [...states, national];

await replaceBundles(async () => {
  const bundle = bundles.find((candidate) => candidate.name === name);
  if (!bundle || files.length === 0) {
    throw new Error(
      `Usage: data/update NAME FILE... NAME is one of: ${bundles.map(({ name }) => name).join(", ")}.`,
    );
  }
  const rows =
    bundle === national
      ? trimNation(readWithEngine([pathOf(bundle), ...files]))
      : trimState(readWithEngine([pathOf(bundle), ...files], "--state", bundle.area), bundle.area);
  return new Map<Bundle, Buffer>([[bundle, savedForm(bundle.title, rows)]]);
});
