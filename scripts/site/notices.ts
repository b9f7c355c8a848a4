import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromRoot } from "./paths.ts";

const dataCredits = `The figures come from these public sources. None of them has made, checked or endorsed
popcast's projections. The page's "Data and method" view names the source of each series.

- U.S. Census Bureau: population estimates, national projections, the American Community Survey and
  county boundaries.
- National Center for Health Statistics: births and deaths (through CDC WONDER), and life tables.
- National Center for Education Statistics: college enrollment (IPEDS).
- The states of Maine, Minnesota and North Carolina: their published projections, shown for comparison.`;

/** Compiled into the engine, and used under the MIT License. */
const engineParts = `JSON for Modern C++ (nlohmann_json): Copyright (c) 2013-2022 Niels Lohmann;
  parts (c) 2008-2009 Bjoern Hoehrmann, (c) 2009 Florian Loitsch,
  (c) 2016-2021 Evan Nemerson, (c) 2018 The Abseil Authors
fast_float: Copyright (c) 2020-2023 Daniel Lemire and the fast_float authors
Emscripten's runtime: Copyright (c) 2010-2014 Emscripten authors
musl: Copyright (c) 2005-2020 Rich Felker, et al.`;

const llvmParts = `Part of the LLVM Project, under the Apache License 2.0 with LLVM Exceptions:
https://llvm.org/LICENSE.txt`;

const section = (title: string, body: string): string =>
  `${title}\n${"=".repeat(title.length)}\n\n${body.trim()}\n`;

function licenseOf(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (!file) throw new Error(`${folder} is in the bundle but has no license file to pass on.`);
  return readFileSync(join(folder, file), "utf8");
}

function packageSection(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return section(`${name} ${version}`, licenseOf(folder));
}

/** `packages` are the folders of the npm packages in the bundle. */
export function notices(packages: Set<string>): string {
  const mitLicense = licenseOf(fromRoot("node_modules/fflate"));
  const mitTerms = mitLicense.slice(mitLicense.indexOf("Permission is hereby granted"));
  return [
    section("Data", dataCredits),
    section("Libraries in the engine", `${engineParts}\n\n${mitTerms}`),
    section("libc++, libc++abi, libunwind and compiler-rt", llvmParts),
    ...[...packages, fromRoot("node_modules/us-atlas")].map(packageSection).sort(),
  ].join("\n\n");
}
