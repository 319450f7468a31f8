// Bundles the styles, scripts and offline map into assets/dist, which the Go
// package in this folder embeds.
import { copyFile, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";

const here = import.meta.dirname;
const dist = join(here, "dist");
const packages = join(here, "..", "node_modules");

for (const name of await readdir(dist)) {
  if (name !== ".keep") await rm(join(dist, name), { recursive: true });
}

await build({
  entryPoints: { app: join(here, "src/app.ts"), style: join(here, "css/style.css") },
  outdir: dist,
  bundle: true,
  loader: { ".woff2": "file" },
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
});

await copyFile(join(here, "icon.svg"), join(dist, "icon.svg"));
// MapLibre loads its worker as a module of its own.
await copyFile(join(packages, "maplibre-gl/dist/maplibre-gl-worker.mjs"), join(dist, "map-worker.js"));
await copyFile(join(packages, "world-atlas/countries-50m.json"), join(dist, "countries-coarse.json"));
await copyFile(join(packages, "world-atlas/countries-10m.json"), join(dist, "countries-fine.json"));
