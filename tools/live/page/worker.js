// Runs Python off the page's thread, and passes requests to bridge.py one at a time. python.js supplies its files.
import { loadSolver } from "./solver.js";

const HOME = "/lib/site-packages"; // by this name, the checks tell a library's code from the reader's
const files = new Map(); // name: {promise, resolve}
let python, bridge, solverScript, turn;

onmessage = ({ data }) => {
  if (data.start) turn = start(data.start).catch((error) => postMessage({ unloaded: reason(error) }));
  else if (data.file) arrival(data.name).resolve(data.file);
  else turn = turn.then(() => bridge && answer(data.request).then(postMessage, crashed));
};

const crashed = (error) => postMessage({ crash: reason(error) });

function arrival(name) {
  if (!files.has(name)) files.set(name, Promise.withResolvers());
  return files.get(name);
}

// Python cannot wait for a download in the middle of a call. So it names the file, and is asked again.
async function answer(request) {
  for (;;) {
    postMessage({ working: true });
    const reply = JSON.parse(bridge.answer(JSON.stringify(request)));
    if (!reply.wanted) return reply;
    postMessage(reply);
    await install(reply.wanted);
  }
}

async function install(name) {
  const file = await arrival(name).promise;
  if (name === "highs.wasm") python.registerJsModule("highs", await loadSolver(solverScript, file));
  else python.FS.writeFile(`${HOME}/${name}`, new Uint8Array(await file.arrayBuffer()));
  files.delete(name);
}

async function start({ scripts, libraries, pyodide, first }) {
  const [{ loadPyodide }, { default: createPyodideModule }, highs] = await Promise.all(
    ["pyodide.js", "pyodide.asm.js", "highs.js"].map((name) => import(scripts[name])),
  );
  solverScript = highs;
  const lockFileContents = { info: pyodide, packages: {} };
  const folder = new URL(".", location).href;
  python = await withOurFiles(() =>
    loadPyodide({ indexURL: folder, packageBaseUrl: folder, lockFileContents, createPyodideModule }),
  );
  python.FS.mkdirTree(HOME);
  await install("course.zip");
  python.runPython(`import sys; sys.path.append('${HOME}/course.zip')`);
  const started = python.pyimport("live.browser").start(HOME, python.toPy(libraries), (printed) => postMessage({ printed }));
  for (const name of first) await install(name);
  bridge = started;
}

// Pyodide would fetch its own two files, with no progress, and wait for ever if one failed.
async function withOurFiles(load) {
  const [module, library] = await Promise.all(["pyodide.wasm", "python_stdlib.zip"].map((name) => arrival(name).promise));
  const real = [fetch, WebAssembly.instantiateStreaming];
  self.fetch = async (url) => new Response(`${url}`.endsWith(".zip") ? library : "");
  return new Promise((resolve, reject) => {
    WebAssembly.instantiateStreaming = (_, imports) =>
      WebAssembly.instantiate(module, imports).then((instance) => ({ instance, module }), reject);
    load().then(resolve, reject);
  }).finally(() => ([self.fetch, WebAssembly.instantiateStreaming] = real));
}

// The last line of a Python traceback is the one that says what happened.
function reason(error) {
  console.warn(error);
  return String(error?.message ?? error).trim().split("\n").at(-1);
}
