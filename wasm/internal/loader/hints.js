// What the loader can read of the page's Content Security Policy.

import { noteBlockedStyles } from "../../../internal/page/script/policy.js";

/**
 * Takes a hint from a policy's text. That spares the page the violation which trying a style attribute would log.
 * @param {string | null} text
 */
export function notePolicy(text) {
  const directives = (text ?? "").toLowerCase().split(/[;,]/).map((directive) => directive.trim().split(/\s+/));
  for (const name of ["style-src-attr", "style-src", "default-src"]) {
    const sources = directives.find((directive) => directive[0] === name);
    if (sources) {
      if (!sources.includes("'unsafe-inline'")) noteBlockedStyles();
      return;
    }
  }
}
