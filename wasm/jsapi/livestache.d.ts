// The API that a Go program gives to scripts with jsapi.Expose. Declare the global under the name that it chose:
//
//     declare const livestache: import("./livestache").Livestache;
//
// Values cross to Go and back as JSON would carry them, so each side has its own copy.

export interface Livestache {
  /**
   * Shows a template in an element, in place of its content. Functions at the top level of data can be called from the
   * template, with the view as `this`. Throws if the template has mistakes or no element matches.
   * @param target an element, or a CSS selector
   * @param template its source, or a `<script type="text/stache">` that has it
   */
  mount(target: string | Element, template: string | HTMLScriptElement, data?: Data & ThisType<View>): View;

  /**
   * Adds a helper for every template. Any `name=value` arguments come last, as one object. A string that it returns is
   * text, never markup.
   */
  registerHelper(name: string, helper: (...args: any[]) => unknown): void;

  /**
   * Adds a helper that gets the element in whose start tag it stands. It may return a function, which is called when
   * the element goes or the arguments change.
   */
  registerElementCallback(name: string, callback: (element: Element, ...args: any[]) => void | (() => void)): void;
}

export type Data = Record<string, unknown>;

/** A mounted template. A path is written as in a template, such as "user.name" or "items.0". */
export interface View {
  /** Returns a copy of the value at a path, or of all the data. What is missing is null. */
  get(path?: string): any;

  /** Replaces the value at a path. */
  set(path: string, value: unknown): void;

  /** Replaces several top-level values, as one change. */
  update(values: Data): void;

  /** Edits the array at a path as `Array.prototype.splice` does. Other rows keep their nodes. */
  splice(path: string, index: number, remove?: number, ...items: unknown[]): void;

  /** Removes the view's nodes and releases all that it held. The other methods throw afterwards. */
  close(): void;
}
