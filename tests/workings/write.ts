// Writes figures/ afresh: node --import tsx tests/workings/write.ts
import { writeFileSync } from "node:fs";
import { figureFiles, figuresFolder } from "./figure_files.ts";

for (const { name, text } of figureFiles) writeFileSync(new URL(name, figuresFolder), text);
