// Bundle the page's scripts with esbuild. Arguments: the folder of npm packages, and the folder to write.
import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const [packages, outdir] = process.argv.slice(2);
const { build } = createRequire(join(packages, "any.js"))("esbuild");
const page = fileURLToPath(new URL("page", import.meta.url));

// The module "widgets" maps a cell's tag to the default export of page/widgets/TAG.js.
const widgets = {
  name: "widgets",
  setup({ onResolve, onLoad }) {
    const folder = join(page, "widgets");
    const tags = (existsSync(folder) ? readdirSync(folder) : []).map((name) => name.replace(/\.js$/, ""));
    const imports = tags.map((tag) => `import ${tag} from "./widgets/${tag}.js";`).join("");
    onResolve({ filter: /^widgets$/ }, ({ path }) => ({ path, namespace: "listed" }));
    onLoad({ filter: /./, namespace: "listed" }, () => ({ contents: `${imports} export default {${tags}};`, resolveDir: page }));
  },
};

const common = { bundle: true, minify: true, charset: "utf8", outdir, nodePaths: [packages], plugins: [widgets] };
const inPage = (...names) => names.map((name) => join(page, name));
await build({ ...common, entryPoints: inPage("start.js", "live.css"), format: "iife" });
await build({ ...common, entryPoints: inPage("editor.js", "worker.js"), format: "esm" });
