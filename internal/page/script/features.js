// What only some programs need is in modules that nothing imports. Each installs itself here.

/** @typedef {(element: Element, name: string, value: string | null) => void} Write */

/**
 * @typedef {object} Features
 * @property {Record<string, (element: any, value: any) => void>} properties sets those whose names start with "stache:"
 * @property {(element: Element, name: string, value: string | null, write: Write) => void} [changeAttribute] wraps each write
 * @property {(parent: Node | null) => void} [beforeChildChange]
 * @property {(root: Node) => void} [watchControls]
 * @property {(input: Element, checked: unknown) => void} [noteCheck] is told of each write to checked
 * @property {(run: ChildNode[]) => void} [enter] is told of new nodes that are about to be put in the page
 * @property {(run: ChildNode[]) => ChildNode[]} [leave] is told of nodes that are to go, and returns those that go now
 * @property {(node: Node) => boolean} [isState] whether package hydrate has embedded it
 * @property {(host: Element | ShadowRoot) => ((repaired: import("./adopt.js").Mismatch[]) => void) | undefined} [takeState]
 * @property {(base: CustomElementConstructor, attributes: string[]) => CustomElementConstructor} [asFormControl]
 */

/** @type {Features} */
export const features = { properties: {} };
