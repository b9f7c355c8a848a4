/** Serves dist/site on localhost, under the site's Content-Security-Policy, and prints its address. */
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { fromRoot } from "./paths.ts";
import { sitePolicy } from "./policy.ts";
import { serve } from "./static_server.ts";

const usualPort = 8080;

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

const given = parseArgs({ options: { port: { type: "string" } } }).values.port ?? process.env.PORT;
if (given !== undefined && !(/^\d+$/.test(given) && Number(given) <= 65535)) {
  fail(`The port is "${given}", but must be a number from 0 to 65535.`);
}
const options = { folder: fromRoot("dist/site"), headers: { "Content-Security-Policy": sitePolicy } };
if (!existsSync(options.folder)) fail("dist/site is missing. Run scripts/build to make it.");

const server = await serve({ ...options, port: Number(given ?? usualPort) }).catch((error: Error) =>
  given === undefined ? serve(options) : fail(`Cannot serve on port ${given}: ${error.message}`),
);
console.log(`popcast is at ${server.url} (Ctrl+C stops it)`);
