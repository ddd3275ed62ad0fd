// The page's end of a worker that runs Python. It starts at the first request, and again after a stop or a crash.
import { PAGE, address } from "./edition.js";
import { explained, onProgress, progressOf, readFile } from "./files.js";

const CORE = ["pyodide.wasm", "python_stdlib.zip", "course.zip"];
const SCRIPTS = ["pyodide.js", "pyodide.asm.js", "highs.js"];
const compiled = new Map(); // the page's two Pythons share their WebAssembly

/** Python turned the request down, and is still running. */
export class Refusal extends Error {}
/** Python died in the middle of a request. */
export class Crash extends Error {}

export class Python {
  /** Counts the stops. What was made in an earlier life has gone. */
  life = 0;
  #libraries;
  #worker = null;
  #waiting = []; // the worker answers in order
  #loading = { what: "", names: [] };

  /** `libraries` are files to fetch at the start. Any other comes when it is first imported. */
  constructor(libraries = []) {
    this.#libraries = libraries;
    onProgress(() => this.#reportDownload());
  }

  /**
   * Calls a method of bridge.py. `say(words, {done, total})` hears what it is waiting for, and `hear(text)`
   * what it prints on the way. `hear(null)` says that it has begun, or begun again after waiting for a library.
   */
  ask(method, values, say = () => {}, hear = () => {}) {
    return new Promise((resolve, reject) => {
      this.#worker ??= this.#start();
      this.#waiting.push({ resolve, reject, say, hear });
      this.#worker.postMessage({ request: [method, values] });
      if (this.#loading.what) this.#reportDownload();
    });
  }

  stop(reason) {
    this.#worker?.terminate();
    this.#worker = null;
    this.#loading = { what: "", names: [] };
    this.life++;
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
  }

  #start() {
    if (!globalThis.WebAssembly) throw new Error("this browser has WebAssembly switched off");
    const worker = new Worker(address("worker.js"), { type: "module" });
    const fail = async (error) => {
      const reason = await explained(error);
      if (worker === this.#worker) this.stop(reason);
    };
    const supply = (what, names) => {
      this.#loading = { what, names };
      for (const name of names) content(name).then((file) => worker.postMessage({ name, file }), fail);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      fail(new Error(event.message ?? "worker.js or a script that it needs could not be loaded"));
    };
    worker.onmessage = ({ data }) => {
      if (worker !== this.#worker) return;
      if ("wanted" in data) supply(data.wanted.replace(/\..*/, ""), [data.wanted]);
      else if ("printed" in data) this.#waiting[0].hear(data.printed);
      else if ("working" in data) this.#nowWorking();
      else if ("unloaded" in data) fail(new Error(data.unloaded));
      else if ("crash" in data) this.stop(new Crash(data.crash));
      else if ("refusal" in data) this.#waiting.shift().reject(new Refusal(data.refusal));
      else this.#waiting.shift().resolve(data.result);
    };
    const scripts = Object.fromEntries(SCRIPTS.map((name) => [name, address(name)]));
    worker.postMessage({ start: { scripts, libraries: PAGE.libraries, pyodide: PAGE.pyodide, first: this.#libraries } });
    supply("Python", [...CORE, ...this.#libraries]);
    return worker;
  }

  #reportDownload() {
    const { what, names } = this.#loading;
    if (!what) return;
    const progress = progressOf(names);
    const news = progress.done < progress.total ? [`Loading ${what}…`, progress] : [`Starting ${what}…`];
    for (const { say } of this.#waiting) say(...news);
  }

  #nowWorking() {
    this.#loading = { what: "", names: [] };
    this.#waiting[0].hear(null);
  }
}

// WebAssembly is published gzipped, since not every host compresses it.
function content(name) {
  if (!name.endsWith(".wasm")) return readFile(name);
  if (!compiled.has(name)) {
    const unzipped = (blob) => new Response(blob.stream().pipeThrough(new DecompressionStream("gzip")));
    const module = readFile(name).then(async (blob) => WebAssembly.compile(await unzipped(blob).arrayBuffer()));
    module.catch(() => compiled.delete(name));
    compiled.set(name, module);
  }
  return compiled.get(name);
}
