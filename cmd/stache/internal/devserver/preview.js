// Puts one of each custom element that the program defines on the default page.
(() => {
  "use strict";

  const define = customElements.define.bind(customElements);

  /** @type {CustomElementRegistry["define"]} */
  customElements.define = (name, constructor, options) => {
    define(name, constructor, options);
    // By then the program has mounted its views, which may use the element themselves.
    setTimeout(() => {
      if (document.querySelector(name)) return;
      const block = document.createElement("div");
      block.append(document.createElement(name));
      document.getElementById("stache-preview")?.append(block);
    });
  };
})();
