// Adds to JupyterLite's page: news while Python loads, a way back to the course, a download button,
// saving as the student types, and new editions of the notebooks.
const site = new URL("..", location.href).href.replace(/\/$/, "");
const PATIENCE = 120000;  // ms

document.head.insertAdjacentHTML("beforeend", `<style>
#course-links { position: fixed; top: 0; right: 8px; z-index: 1000; display: flex; gap: 14px;
  font: 13px/27px system-ui, sans-serif; }
#course-links > * { padding: 0; border: 0; background: none; font: inherit; color: #0072B2;
  text-decoration: underline; cursor: pointer; }
#course-news { position: fixed; bottom: 36px; left: 50%; transform: translateX(-50%); z-index: 1000;
  box-sizing: border-box; width: min(30em, 94vw); padding: 10px 16px; border-radius: 6px;
  color: white; background: #00507d; font: 15px/1.4 system-ui, sans-serif; pointer-events: none; }
#course-edition { position: fixed; top: 100px; right: 16px; z-index: 1000; max-width: 22em;
  padding: 10px 16px; background: #fff4dc; border: 1px solid #E69F00; color: #222;
  font: 15px/1.4 system-ui, sans-serif; }
#course-news progress { display: block; width: 100%; margin-top: 6px; }
@media (max-width: 700px) { #course-links { top: auto; bottom: 24px; padding: 0 10px;
  background: white; border: 1px solid #ccc; } #course-news { bottom: 58px; }
  .jp-Notebook { --jp-cell-prompt-width: 30px; --jp-notebook-padding: 2px; } }
</style>`);

function added(html) {
  document.body.insertAdjacentHTML("beforeend", html);
  return document.body.lastElementChild;
}

function showNews(app) {
  const box = added(`<div id="course-news" role="status" hidden><span></span><progress></progress></div>`);
  const ready = new WeakSet();  // the kernels that have started
  let fetching = "", since = null;
  new BroadcastChannel(`pipeflow ${site}`).onmessage = (event) => { fetching = event.data; };

  function news() {
    const kernel = app.shell.currentWidget?.sessionContext?.session?.kernel;
    if (!kernel) return "";
    if (kernel.status === "idle") fetching = "";
    if (ready.has(kernel) && !kernel.status.endsWith("starting")) return fetching;
    kernel.info.then(() => ready.add(kernel));
    if (since && Date.now() - since > PATIENCE) {
      return "Python is slow to start. If your connection is working, reload the page. Your work is saved.";
    }
    return "Python is starting in your browser. A first visit downloads about 20 MB. You can read meanwhile.";
  }

  setInterval(() => {
    const words = news();
    since = words ? since ?? Date.now() : null;
    const seconds = Math.round((Date.now() - since) / 1000);
    box.hidden = !words;
    box.firstChild.textContent = words && `${words} (${seconds} s)`;
  }, 250);
}

function addLinks(app) {
  const links = added(`<nav id="course-links"><a href="../../index.html">Course page</a>
    <button>Download this notebook</button></nav>`);
  const save = () => app.shell.currentWidget?.context?.save();
  links.querySelector("button").onclick = async () => {
    await save();
    await app.commands.execute("docmanager:download");
  };
  links.querySelector("a").onclick = async (event) => {
    event.preventDefault();
    if (app.shell.currentWidget?.context?.model.dirty) await save();
    location.href = event.target.href;
  };
}

// The browser's copy of a notebook hides the site's. If the student has changed no cell, the site's
// new edition replaces it. If they have, it stays, and the new edition is offered beside it.
async function watchEditions(app) {
  const fetched = async (file) => (await fetch(`${site}/${file}`, { cache: "no-cache" })).json();
  const editions = await fetched("editions.json"), seen = new WeakSet();

  async function editionOf(notebook) {  // as in contents.py
    const words = notebook.cells.map((cell) => [cell.source].flat().join("")).join("\0");
    const digest = await crypto.subtle?.digest("SHA-256", new TextEncoder().encode(words));
    return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  }

  async function examine(context) {
    if (!context || seen.has(context) || !(context.path in editions)) return;
    seen.add(context);
    await context.ready;
    const mine = context.model.getMetadata("pipeflow")?.edition, latest = editions[context.path];
    if (!mine || mine === latest) return;
    const content = await fetched(`files/${context.path.split("/").map(encodeURIComponent).join("/")}`);
    if (await editionOf(context.model.toJSON()) === mine) {
      context.model.fromJSON(content);
      return context.save();
    }
    const offer = added(`<div id="course-edition" role="status">This notebook has a new edition.
      Your work here is kept. <p><button>Open the new one beside it</button>
      <button>Not now</button></p></div>`);
    offer.onclick = (event) => event.target.matches("button") && offer.remove();
    offer.querySelector("button").onclick = async () => {
      const path = context.path.replace(/\.ipynb$/, ` (edition ${latest.slice(0, 4)}).ipynb`);
      const files = app.serviceManager.contents;
      await files.get(path).catch(() => files.save(path, { type: "notebook", format: "json", content }));
      app.commands.execute("docmanager:open", { path });
    };
  }

  setInterval(() => examine(app.shell.currentWidget?.context), 250);
}

// JupyterLab's own autosave is slow to come, and forgets what is typed while it is saving.
function keepSaving(app) {
  const watched = new WeakSet();
  setInterval(async () => {
    const context = app.shell.currentWidget?.context;
    if (!context?.isReady || watched.has(context)) return;
    watched.add(context);
    // Two saves at once would each take the other for someone else's change, so they queue.
    const save = context.save.bind(context);
    let queue = Promise.resolve();
    context.save = () => (queue = queue.then(save, save));
    let changed = context.model.dirty;
    context.model.contentChanged.connect(() => { changed = true; });
    while (!context.isDisposed) {
      await new Promise((wake) => setTimeout(wake, 1000));
      if (!changed || context.isDisposed) continue;
      changed = false;
      await context.save().catch(() => { context.model.dirty = true; });  // it has told the student
      if (changed) context.model.dirty = true;
    }
  }, 250);
}

// On a phone, the list of files would leave no room for the notebook.
function makeRoom(app) {
  if (innerWidth > 700) return;
  const waiting = setInterval(() => {
    if (!app.shell.currentWidget?.context?.isReady) return;
    clearInterval(waiting);
    app.shell.collapseLeft();
    if (app.shell.isSideTabBarVisible("right")) app.shell.toggleSideTabBarVisibility("right");
  }, 250);
}

// This version of JupyterLab would take the arrow keys from a slider.
addEventListener("focusin", ({ target }) => {
  if (target.matches?.(".noUi-handle")) target.setAttribute("data-lm-suppress-shortcuts", "true");
});

const waiting = setInterval(async () => {
  if (!window.jupyterapp) return;
  clearInterval(waiting);
  await window.jupyterapp.restored;
  navigator.storage?.persist?.();  // asks the browser not to clear the work when space is short
  showNews(window.jupyterapp);
  addLinks(window.jupyterapp);
  keepSaving(window.jupyterapp);
  makeRoom(window.jupyterapp);
  watchEditions(window.jupyterapp);
}, 100);
