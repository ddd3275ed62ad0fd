// JupyterLab adds the shortcuts in a plugin's schema (deck_keys.json) to everyone else's, whereas one list
// of overrides replaces another. So this plugin has only to exist, in the form that JupyterLab loads.
(window._JUPYTERLAB ??= {})["platoon-course"] = {
  init() {},
  get: async () => () => ({
    __esModule: true,
    default: { id: "platoon-course:deck-keys", autoStart: true, activate() {} },
  }),
};
