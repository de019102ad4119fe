// Prints one peer's table as a minified production bundle: node peers/build.js FILE
import process from "node:process";
import { transformFileAsync } from "@babel/core";
import { build } from "esbuild";

/** @type {import("esbuild").Plugin} */
const solid = {
  name: "solid",
  setup(bundler) {
    bundler.onLoad({ filter: /\.jsx$/ }, async ({ path }) => {
      const { code } = await transformFileAsync(path, { presets: ["solid"] });
      return { contents: code };
    });
  },
};

await build({
  entryPoints: [process.argv[2]],
  bundle: true,
  minify: true,
  define: { "process.env.NODE_ENV": '"production"' },
  plugins: [solid],
  logLevel: "error",
});
