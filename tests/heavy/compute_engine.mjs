// Reads a JSON array of tasks and prints an array of results. A task is {"latex"}, which gives the
// forms in which the Compute Engine writes it, or {"tree", "at"}, which gives the value.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(`${process.env.PISIGMA_BUILD}/node/`);
const { ComputeEngine } = require("@cortex-js/compute-engine");

function perform({ latex, tree, at }) {
  const engine = new ComputeEngine();
  if (latex) {
    const canonical = engine.parse(latex);
    return [canonical.json, canonical.toMathJson(), engine.parse(latex, { form: "raw" }).json];
  }
  for (const [name, value] of Object.entries(at)) engine.assign(name, engine.box(value));
  const boxed = engine.box(tree);
  return { valid: boxed.isValid, value: boxed.evaluate().json };
}

console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(perform)));
