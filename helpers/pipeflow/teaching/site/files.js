// Mends how JupyterLite reads and stores files, for the page and for Python alike. lab.js calls it.
function mendFiles(app, site) {
  const files = app.serviceManager.contents;

  function wrap(method, wrapper) {
    const inner = files[method].bind(files);
    files[method] = (...given) => wrapper(inner, ...given);
  }

  function asText(bytes) {
    if (bytes[0] === 0xFE || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
    if (bytes[0] === 0xFF || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
    try {
      return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    } catch {
      return new TextDecoder("windows-1252").decode(bytes);
    }
  }

  // It reads every text file as UTF-8, but many rheometers write UTF-16 or cp1252.
  // A student's upload is converted.
  wrap("save", (save, path, file = {}) => {
    if (file.format !== "base64" || file.chunk || !/\.(csv|tsv|txt)$/i.test(path)) return save(path, file);
    const bytes = Uint8Array.from(atob(file.content), (letter) => letter.charCodeAt(0));
    return save(path, { ...file, format: "text", content: asText(bytes) });
  });

  // Python gets a lecturer's file byte for byte, since their code may name its encoding.
  wrap("get", async (get, path, options) => {
    const file = await get(path, options);
    if (file.format !== "text" || options?.format || !file.content?.includes("\uFFFD")) return file;
    const reply = await fetch(`${site}/files/${file.path.split("/").map(encodeURIComponent).join("/")}`);
    const bytes = new Uint8Array(await reply.arrayBuffer());
    if (new TextDecoder().decode(bytes) !== file.content) return file;  // it has been changed here
    const letters = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
    return { ...file, format: "base64", content: btoa(letters), size: bytes.length };
  });

  // An upload over an open notebook must reach the screen, or the next save would erase it.
  wrap("save", async (save, path, file = {}) => {
    const saved = await save(path, file);
    if (file.format === "base64" && (file.chunk ?? -1) === -1) {
      for (const widget of app.shell.widgets("main")) {
        if (widget.context?.path === saved.path) await widget.context.revert();
      }
    }
    return saved;
  });

  // It fails on %, # and ? in a name, so they give way to their wide forms, as in contents.py.
  const widened = (name) => name.normalize().replace(/[%#?]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) + 0xFEE0));
  for (const method of ["get", "delete", "getDownloadUrl", "createCheckpoint", "listCheckpoints"]) {
    wrap(method, (inner, path, ...rest) => inner(widened(path), ...rest));
  }
  wrap("rename", (rename, from, to) => rename(widened(from), widened(to)));
  wrap("save", (save, path, file = {}) => save(widened(path), file.name ? { ...file, name: widened(file.name) } : file));
}
