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

/** @param {string} address of a file that `kfvd site` packed, without its suffix */
async function fetched(address) {
  const response = await download(`${address}.pack`);
  if (!response.ok) throw new Error(`${response.url} gave the status ${response.status}`);
  const bytes = await response.arrayBuffer();
  postMessage({ progress: ++loaded / STAGES });
  return bytes;
}

/** @param {string} address of one of Pyodide's two large files */
async function inflated(address) {
  const stream = new Blob([await fetched(address)]).stream();
  const headers = { "Content-Type": "application/wasm" };
  return new Response(stream.pipeThrough(new DecompressionStream("gzip")), { headers });
}

/** @param {string} own the folder of kfvd's files */
async function start(own) {
  const packs = Promise.all([fetched(`${vendor}packages`), fetched(`${own}kfvd`)]);
  globalThis.fetch = (url) => (/\.(wasm|zip)$/.test(`${url}`) ? inflated(`${url}`) : download(url));
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(
    ["pyodide.js", "pyodide.asm.js"].map((name) => import(vendor + name)),
  );
  const loading = loadPyodide({ indexURL: vendor, createPyodideModule });
  const [pyodide, archives] = await Promise.all([loading, packs]);
  globalThis.fetch = download;
  postMessage({ progress: ++loaded / STAGES });
  const install = pyodide.runPython(INSTALLER);
  for (const pack of archives) install(pack);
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
    const viz = await (await import(`${vendor}viz.js`)).instance();
    const options = { engine: "neato", format: "json0" };
    worker.lay_out = (/** @type {string} */ dot) => viz.renderString(dot, options);
  } else install(await fetched(vendor + reply));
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
