// Makes jupyterlab-deck safe to lecture with. JupyterLab also adds the shortcuts in this plugin's schema
// (deck_keys.json) to everyone else's, whereas one list of overrides would replace another.
(() => {
  const STARTS_A_SHOW = ["deck:start", "deck:toggle", "deck:show-layover"];
  const SETTLING = 1500; // milliseconds: jupyterlab-deck goes on rearranging the window for a second
  const STYLE = `
    body[data-jp-deck-mode="presenting"] .platoon-output-only > .jp-Cell-inputWrapper { display: none }`;
  const isShowing = () => document.body.dataset.jpDeckMode === "presenting";

  function activate(app) {
    document.head.append(Object.assign(document.createElement("style"), { textContent: STYLE }));
    let wasAskedFor = false;
    app.commands.commandExecuted.connect((_, { id }) => {
      if (!STARTS_A_SHOW.includes(id) || isShowing()) return;
      wasAskedFor = true;
      const notebook = app.shell.currentWidget?.content;
      if (!notebook?.model?.cells) return;
      goToASlide(notebook);
      markOutputOnly(notebook);
    });

    // jupyterlab-deck notes a show in the user's settings, and so resumes one whose tab was closed.
    new MutationObserver(() => {
      if (isShowing() && !wasAskedFor) endResumedShow(app);
    }).observe(document.body, { attributeFilter: ["data-jp-deck-mode"] });
  }

  async function endResumedShow(app) {
    await app.restored;
    await new Promise((resolve) => setTimeout(resolve, SETTLING));
    await app.commands.execute("deck:stop");
    app.shell.activateById("filebrowser");
  }

  // A show starts on the selected cell's slide. Run All selects the last cell, which means the first slide.
  function goToASlide(notebook) {
    const startsSlide = notebook.widgets.map((cell) => cell.model.getMetadata("slideshow")?.slide_type === "slide");
    if (!startsSlide.includes(true)) return;
    const selected = notebook.activeCellIndex;
    const own = selected < startsSlide.length - 1 ? startsSlide.lastIndexOf(true, selected) : -1;
    notebook.activeCellIndex = own < 0 ? startsSlide.indexOf(true) : own;
  }

  // As in the book's decks. A cell that the course did not write keeps its code.
  function markOutputOnly(notebook) {
    for (const cell of notebook.widgets) {
      const isCourseCode = cell.model.type === "code" && Boolean(cell.model.getMetadata("platoon_stamp"));
      cell.toggleClass("platoon-output-only", isCourseCode && !cell.model.getMetadata("tags")?.includes("show-code"));
    }
  }

  // The form in which JupyterLab loads a prebuilt extension.
  (window._JUPYTERLAB ??= {})["platoon-course"] = {
    init() {},
    get: async () => () => ({
      __esModule: true,
      default: { id: "platoon-course:deck-keys", autoStart: true, activate },
    }),
  };
})();
