// Runs one job of the C program, on a copy of the user's files that ends with this worker. The
// build puts Emscripten's script before it.

const FOLDER = "/scenario";

/**
 * @param {Program} program
 * @param {[string, Blob][]} files
 */
function copyIn(program, files) {
  const reader = new FileReaderSync();
  program.FS.mkdirTree(FOLDER);
  program.FS.chdir(FOLDER);
  for (const [path, blob] of files) {
    const whole = path.startsWith("/") ? path : `${FOLDER}/${path}`;
    program.FS.mkdirTree(whole.slice(0, whole.lastIndexOf("/")));
    program.FS.writeFile(whole, new Uint8Array(reader.readAsArrayBuffer(blob)), { canOwn: true });
  }
}

/**
 * @param {Program} program
 * @param {string} folder
 * @returns {string[]}
 */
function listFiles(program, folder) {
  const names = program.FS.readdir(`${FOLDER}/${folder}`).filter((name) => !/^\.\.?$/.test(name));
  return names.flatMap((name) => {
    const path = folder + name;
    return program.FS.isDir(program.FS.stat(path).mode) ? listFiles(program, `${path}/`) : [path];
  });
}

/**
 * @param {Program} program
 * @param {Order} order
 * @returns {[string, Blob][]}
 */
function newFiles(program, order) {
  const given = new Set(order.files.map(([path]) => path));
  const { job, archive } = order.request;
  const paths = job === "pack" ? [String(archive)] : listFiles(program, "");
  return paths
    .filter((path) => !given.has(path))
    .map((path) => [path, new Blob([program.FS.readFile(path)])]);
}

/**
 * @param {Order} order
 * @returns {Promise<Reply>}
 */
async function perform(order) {
  const program = await startProgram({
    instantiateWasm(imports, done) {
      WebAssembly.instantiate(order.module, imports).then(done, fail);
      return {};
    },
  });
  copyIn(program, order.files);
  program.FS.writeFile("/request.json", JSON.stringify(order.request));
  const start = performance.now();
  if (program.callMain([]) !== 0) {
    throw new RangeError("no memory for the reply");
  }
  const seconds = (performance.now() - start) / 1000;
  const reply = JSON.parse(new TextDecoder().decode(program.FS.readFile("/reply.json")));
  return { ...reply, seconds, files: reply.status === "ok" ? newFiles(program, order) : [] };
}

/**
 * A browser that cannot find more memory throws a RangeError.
 * @param {unknown} error
 */
function fail(error) {
  const status = error instanceof RangeError ? "no memory" : "failed";
  const problems = [{ file: "", line: 0, key: "", message: String(error) }];
  self.postMessage({ reply: { status, problems, omitted: 0, forms: {}, files: [] } });
}

self.onmessage = (event) => {
  perform(event.data).then((reply) => self.postMessage({ reply }), fail);
};
