/** Puts the tables that tools/accuracy printed, named as the argument, into the manual and the page. */
import { readFileSync, writeFileSync } from "node:fs";
import { pageFigures, pageFiguresPath, tablesIn, withTables } from "./accuracy_tables.ts";

const tables = tablesIn(readFileSync(process.argv[2] ?? "", "utf8"));
for (const path of ["README.md", "docs/accuracy.md"])
  writeFileSync(path, withTables(readFileSync(path, "utf8"), tables));
writeFileSync(pageFiguresPath, JSON.stringify(pageFigures(tables)));
