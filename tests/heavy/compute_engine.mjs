// Reads a JSON array of tasks and prints an array of results. A task is {"latex"}, which gives the
// forms in which the Compute Engine writes it, or {"tree", "at"}, which gives the value.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const require = createRequire(`${process.env.PISIGMA_BUILD}/node/`);
const { ComputeEngine } = await import(pathToFileURL(require.resolve("@cortex-js/compute-engine")));

function perform({ latex, tree, at }) {
  const engine = new ComputeEngine();
  if (latex) {
    const canonical = engine.parse(latex);
    return [canonical.json, canonical.toMathJson(), engine.parse(latex, { form: "raw" }).json];
  }
  const boxed = engine.box(tree);
  const values = Object.fromEntries(Object.entries(at).map(([k, v]) => [k, engine.box(v)]));
  return { valid: boxed.isValid, value: boxed.subs(values).evaluate().json };
}

console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(perform)));
