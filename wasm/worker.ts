import { createEngine } from "./engine.ts";
import { exposeEngine } from "./worker_api.ts";

exposeEngine(createEngine);
