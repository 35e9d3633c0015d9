// The Web Worker: starts Python, and answers each request with its reply and the screen.

const download = fetch;
const STAGES = 6; // four downloads, starting Python, and importing kfvd
const INSTALLER = `import importlib, io, lzma, zipfile
lambda pack: (
    zipfile.ZipFile(io.BytesIO(lzma.decompress(pack.to_bytes()))).extractall(),
    importlib.invalidate_caches(),
) and None`;
let [vendor, loaded] = ["", 0];
/** @type {Promise<{install: (pack: ArrayBuffer) => void, worker: any}>} */
let python;

/** @param {string} address */
const unloaded = (address) => () => {
  throw `${address.split("/").at(-1)} could not be downloaded`;
};

/** @param {string} name */
const script = (name) => import(vendor + name).catch(unloaded(name));

/** @param {string} address of a file that `kfvd site` packed */
async function fetched(address) {
  const bytes = await download(address)
    .then((response) => (response.ok ? response.arrayBuffer() : Promise.reject()))
    .catch(unloaded(address));
  postMessage({ progress: ++loaded / STAGES });
  return bytes;
}

/** @param {ArrayBuffer} bytes */
function inflated(bytes) {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": "application/wasm" } });
}

/** @param {string} own the folder of kfvd's files */
async function start(own) {
  const theirs = ["pyodide.asm.wasm", "python_stdlib.zip", "packages"].map((name) => vendor + name);
  const [[wasm, library, ...packs], { loadPyodide }, runtime] = await Promise.all([
    Promise.all([...theirs, `${own}kfvd`].map((address) => fetched(`${address}.pack`))),
    script("pyodide.js"),
    script("pyodide.asm.js"),
  ]);
  // Pyodide asks for its two large files by their usual names.
  globalThis.fetch = async (url) =>
    /\.(wasm|zip)$/.test(`${url}`)
      ? inflated(/wasm$/.test(`${url}`) ? wasm : library)
      : download(url);
  const pyodide = await loadPyodide({ indexURL: vendor, createPyodideModule: runtime.default });
  globalThis.fetch = download;
  postMessage({ progress: ++loaded / STAGES });
  const install = pyodide.runPython(INSTALLER);
  for (const pack of packs) install(pack);
  return { install, worker: pyodide.pyimport("kfvd.site.worker") };
}

/**
 * @param {object} request
 * @returns {Promise<string>} as JSON
 */
async function answer(request) {
  const { install, worker } = await python;
  const reply = worker.answer(JSON.stringify(request));
  if (reply.startsWith("{")) return reply;
  postMessage({ fetching: true });
  if (reply === "viz") {
    const viz = await (await script("viz.js")).instance();
    const options = { engine: "neato", format: "json0" };
    worker.lay_out = (/** @type {string} */ dot) => viz.renderString(dot, options);
  } else install(await fetched(`${vendor}${reply}.pack`));
  postMessage({ fetching: false });
  return answer(request);
}

/** @param {MessageEvent} event */
export async function receive({ data: request }) {
  try {
    if (request.op === "start") {
      vendor = request.vendor;
      python = start(new URL("..", import.meta.url).href);
    }
    postMessage({ reply: await answer(request), screen: await answer({ op: "screen" }) });
  } catch (error) {
    postMessage({ broken: `${error}`.trim().split("\n").at(-1) });
  }
}
