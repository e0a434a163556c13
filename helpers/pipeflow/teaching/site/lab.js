// Adds to JupyterLite's page: news while Python loads, a way back to the course, a download button,
// saving as the student types, and new editions of the notebooks.
(async () => {
  const site = new URL("..", location.href).href.replace(/\/$/, "");
  const section = new URLSearchParams(location.search).get("section");
  const PATIENCE = 120000;  // ms

  const pause = (ms) => new Promise((wake) => setTimeout(wake, ms));
  const fetched = async (file) => (await fetch(`${site}/${file}`, { cache: "no-cache" })).json();

  function added(html) {
    document.body.insertAdjacentHTML("beforeend", html);
    return document.body.lastElementChild;
  }

  function showNews() {
    const box = added(`<div id="course-news" role="status" hidden><span></span><progress></progress></div>`);
    let ready = new WeakSet(), fetching = "", since = null;  // `ready` has the kernels that have started
    new BroadcastChannel(`pipeflow ${site}`).onmessage = (event) => { fetching = event.data; };

    function news() {
      const kernel = app.shell.currentWidget?.sessionContext?.session?.kernel;
      if (!kernel) return "";
      if (kernel.status === "idle") fetching = "";
      if (ready.has(kernel) && ["idle", "busy"].includes(kernel.status)) return fetching;
      kernel.info.then(() => ready.add(kernel));
      if (since && Date.now() - since > PATIENCE) {
        return "Python is slow to start. If your connection is working, reload the page. Your work is saved.";
      }
      return "Python is starting. The first time, this may take a minute.";
    }

    setInterval(() => {
      const words = news();
      since = words ? since ?? Date.now() : null;
      const seconds = Math.round((Date.now() - since) / 1000);
      box.hidden = !words;
      box.firstChild.textContent = words && `${words} (${seconds} s)`;
    }, 250);
  }

  function addLinks() {
    const links = added(`<nav id="course-links"><a href="../../index.html">Course page</a>
      <button>Download this notebook</button></nav>`);
    links.querySelector("button").onclick = () => {
      const context = app.shell.currentWidget?.context, link = document.createElement("a");
      if (!context) return;
      const words = context.model.cells ? JSON.stringify(context.model.toJSON(), null, 1) : context.model.toString();
      link.href = URL.createObjectURL(new Blob([words], { type: "application/octet-stream" }));
      link.download = context.path.split("/").pop();
      link.click();
    };
    links.querySelector("a").onclick = async (event) => {
      event.preventDefault();
      const context = app.shell.currentWidget?.context;
      if (context?.model.dirty) await context.save();
      location.href = event.target.href;
    };
  }

  // Two tabs would each save over the other's work, so only the first may keep a file open.
  function isOursAlone(context) {
    if (!navigator.locks) return true;
    return new Promise((answer) => {
      const patience = { signal: AbortSignal.timeout(1500) };  // a reloading tab is slow to let go
      navigator.locks.request(`${site} ${context.path}`, patience, () => {
        answer(true);
        return new Promise((release) => context.disposed.connect(release));
      }).catch(() => answer(false));
    });
  }

  function giveWay(widget) {
    const notice = added(`<div class="course-notice" role="alert"><strong></strong> is open in another
      tab. Go on there, or close that tab and reload this one. <p><button>OK</button></p></div>`);
    notice.firstChild.textContent = widget.title.label;
    notice.querySelector("button").onclick = () => notice.remove();
    widget.context.model.dirty = false;
    widget.close();
  }

  // JupyterLab's own autosave is slow to come, and forgets what is typed while it is saving.
  async function keepSaving(context) {
    // Two saves at once would each take the other for someone else's change, so they queue.
    const save = context.save.bind(context);
    let queue = Promise.resolve();
    context.save = () => (queue = queue.then(save, save));
    let changed = context.model.dirty, lasted = 0;
    context.model.contentChanged.connect(() => { changed = true; });
    while (!context.isDisposed) {
      await pause(200 + Math.min(5 * lasted, 3000));  // a long notebook is saved less often
      if (!changed || context.isDisposed) continue;
      const start = Date.now();
      changed = false;
      await context.save().catch(() => { context.model.dirty = true; });  // it has told the student
      if (changed) context.model.dirty = true;
      lasted = Date.now() - start;
    }
  }

  async function editionOf(notebook) {  // as in contents.py
    const words = notebook.cells.map((cell) => [cell.source].flat().join("")).join("\0");
    const digest = await crypto.subtle?.digest("SHA-256", new TextEncoder().encode(words));
    return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  }

  // The browser's copy of a notebook hides the site's. If the student has changed no cell, the site's
  // new edition replaces it. If they have, it stays, and the new edition is offered beside it.
  async function offerNewEdition(context) {
    const mine = context.model.getMetadata?.("pipeflow")?.edition;
    const latest = (await fetched("editions.json"))[context.path];
    if (!mine || !latest || mine === latest) return;
    const content = await fetched(`files/${context.path.split("/").map(encodeURIComponent).join("/")}`);
    if (await editionOf(context.model.toJSON()) === mine) {
      context.model.fromJSON(content);
      return context.save();
    }
    const offer = added(`<div class="course-notice" role="status">This notebook has a new edition.
      Your work here is kept. <p><button>Open the new one beside it</button>
      <button>Not now</button></p></div>`);
    offer.onclick = (event) => event.target.matches("button") && offer.remove();
    offer.querySelector("button").onclick = async () => {
      const files = app.serviceManager.contents;
      for (let count = 1; ; count++) {  // an earlier new edition may have work in it too
        const path = context.path.replace(/\.ipynb$/, ` (new edition${count > 1 ? ` ${count}` : ""}).ipynb`);
        const there = await files.get(path, { content: true }).catch(() => null);
        if (!there) await files.save(path, { type: "notebook", format: "json", content });
        else if (there.content.metadata.pipeflow?.edition !== latest) continue;
        return app.commands.execute("docmanager:open", { path });
      }
    };
  }

  async function onOpening(widget, isFirst) {
    if (!await isOursAlone(widget.context)) return giveWay(widget);
    keepSaving(widget.context);
    await offerNewEdition(widget.context);
    if (isFirst && section) widget.setFragment(`#${section}`);
    if (innerWidth > 700) return;
    await pause(1000);  // for the list of files, which on a phone would leave the notebook no room
    app.shell.collapseLeft();
    if (app.shell.isSideTabBarVisible("right")) app.shell.toggleSideTabBarVisibility("right");
  }

  // This version of JupyterLab would take the arrow keys from a slider.
  addEventListener("focusin", ({ target }) => {
    if (target.matches?.(".noUi-handle")) target.setAttribute("data-lm-suppress-shortcuts", "true");
  });

  while (!window.jupyterapp) await pause(100);
  const app = window.jupyterapp, seen = new WeakSet();
  await app.restored;
  navigator.storage?.persist?.();  // asks the browser not to clear the work when space is short
  showNews();
  addLinks();
  mendFiles(app, site);
  for (let isFirst = true; ; await pause(100)) {
    const widget = app.shell.currentWidget;
    if (!widget?.context?.isReady) continue;
    const query = `?path=${encodeURIComponent(widget.context.path)}`;
    if (location.search !== query) history.replaceState(null, "", query);  // so a reload reopens it
    if (seen.has(widget.context)) continue;
    seen.add(widget.context);
    onOpening(widget, isFirst);
    isFirst = false;
  }
})();
