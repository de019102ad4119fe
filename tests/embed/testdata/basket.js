// A page's script, written against the published types.

/** @typedef {import("../../../wasm/jsapi/livestache.d.ts").Livestache} Livestache */

document.addEventListener("livestache:ready", () => {
  const livestache = /** @type {Livestache} */ (Reflect.get(window, "livestache"));
  /** @type {string[]} */
  const cleanedUp = [];

  livestache.registerHelper("shout", (text, { mark }) => text.toUpperCase() + mark);
  livestache.registerElementCallback("tint", (element, colour) => {
    if (element instanceof HTMLElement) element.style.color = colour;
    return () => {
      cleanedUp.push(`was ${colour}`);
      document.title = cleanedUp.join(", ");
    };
  });

  const template = /** @type {HTMLScriptElement} */ (document.getElementById("t-basket"));
  const view = livestache.mount("#app", template, {
    owner: { name: "Ada" },
    colour: "red",
    /** @param {{value: string}} event */
    add(event) {
      this.splice("items", this.get("items").length, 0, event.value);
    },
    finish() {
      this.close();
    },
  });
  view.set("owner.name", "Bo");
  view.update({ colour: "teal", items: ["tea"] });
});
