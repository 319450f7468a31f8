import type { ExpressionSpecification, LayerSpecification, StyleSpecification } from "maplibre-gl";
import type { Sources } from "./features";
import { colour, type Fonts, pageFonts, servedFonts } from "./theme";

/** Prefixes our sources and layers, to keep them apart from a base map's. */
export const sourceId = (name: string) => `depot-${name}`;

/** Lays the user's data over a backdrop. */
export function overlay(backdrop: StyleSpecification, sources: Sources): StyleSpecification {
  const fonts = backdrop.glyphs ? servedFonts : pageFonts;
  const style = { ...backdrop, sources: { ...backdrop.sources }, layers: [...backdrop.layers, ...layers(fonts)] };
  for (const [name, data] of Object.entries(sources)) style.sources[sourceId(name)] = { type: "geojson", data, tolerance: 0 };
  return style;
}

function layers(fonts: Fonts): LayerSpecification[] {
  const opacity = (faded: number, normal: number | ExpressionSpecification = 1): ExpressionSpecification => ["case", ["get", "faded"], faded, normal];
  const halo = { "text-halo-color": colour("land"), "text-halo-width": 1.6 };
  const around = { "text-variable-anchor": ["top", "bottom", "left", "right"] as ("top" | "bottom" | "left" | "right")[] };
  const siteNames = (id: string, open: boolean): LayerSpecification => ({
    id,
    type: "symbol",
    source: "depot-sites",
    filter: ["all", ["!", ["get", "faded"]], ["==", ["get", "open"], open]],
    layout: {
      ...around,
      "text-field": ["get", "label"],
      "symbol-sort-key": ["get", "rank"],
      "text-font": ["case", ["get", "closed"], ["literal", fonts.regular], ["literal", fonts.bold]],
      "text-size": ["case", ["get", "closed"], 11, 12.5],
      "text-radial-offset": open ? 1.25 : 1,
    },
    paint: { ...halo, "text-color": ["case", ["get", "closed"], colour("muted"), colour("text")] },
  });
  const area = (source: string, dashes: number[]): LayerSpecification[] => [
    { id: `${source}-inside`, type: "fill", source, paint: { "fill-color": colour("accent"), "fill-opacity": 0.1 } },
    { id: `${source}-outline`, type: "line", source, paint: { "line-color": colour("accent"), "line-width": 1.5, "line-dasharray": dashes } },
  ];
  return [
    ...area("depot-areas", [1]),
    ...area("depot-draft", [3, 2]),
    {
      id: "depot-tours",
      type: "line",
      source: "depot-tours",
      layout: { "line-join": "round", "line-cap": "round" },
      paint: { "line-color": ["get", "colour"], "line-width": ["get", "width"], "line-opacity": opacity(0.13, ["get", "opacity"]) },
    },
    {
      id: "depot-moved",
      type: "circle",
      source: "depot-clients",
      filter: ["to-boolean", ["get", "moved"]],
      paint: { "circle-color": colour("land"), "circle-radius": ["+", ["get", "radius"], 1.5], "circle-stroke-color": colour("text"), "circle-stroke-width": 1.5 },
    },
    {
      id: "depot-clients",
      type: "circle",
      source: "depot-clients",
      paint: {
        "circle-color": ["get", "colour"],
        "circle-radius": ["get", "radius"],
        "circle-opacity": opacity(0.18),
        "circle-stroke-color": colour("land"),
        "circle-stroke-width": 0.8,
        "circle-stroke-opacity": opacity(0),
      },
    },
    {
      id: "depot-stop-names",
      type: "symbol",
      source: "depot-stops",
      layout: { ...around, "text-field": ["get", "name"], "text-font": fonts.regular, "text-size": 12, "text-radial-offset": 1.15 },
      paint: { ...halo, "text-color": colour("text") },
    },
    siteNames("depot-site-names", false),
    {
      id: "depot-sites",
      type: "symbol",
      source: "depot-sites",
      layout: { "icon-image": ["get", "icon"], "icon-allow-overlap": true, "icon-padding": 0, "symbol-sort-key": ["case", ["get", "closed"], 0, 1] },
      paint: { "icon-opacity": opacity(0.25) },
    },
    // Higher layers are placed first: open sites' names give way to open sites alone.
    siteNames("depot-open-site-names", true),
    {
      id: "depot-open-sites",
      type: "symbol",
      source: "depot-sites",
      filter: ["all", ["!", ["get", "faded"]], ["get", "open"]],
      layout: { "icon-image": ["get", "icon"], "icon-allow-overlap": true, "icon-padding": 0 },
    },
    {
      id: "depot-stops",
      type: "circle",
      source: "depot-stops",
      paint: { "circle-color": colour("surface"), "circle-radius": 8.5, "circle-stroke-color": ["get", "colour"], "circle-stroke-width": 2 },
    },
    {
      id: "depot-stop-numbers",
      type: "symbol",
      source: "depot-stops",
      layout: { "text-field": ["to-string", ["get", "order"]], "text-font": fonts.bold, "text-size": 11, "text-padding": 0 },
      paint: { "text-color": colour("text") },
    },
    {
      id: "depot-area-names",
      type: "symbol",
      source: "depot-areas",
      layout: { "text-field": ["get", "label"], "text-font": fonts.bold, "text-size": 13 },
      paint: { ...halo, "text-color": colour("accent") },
    },
    {
      id: "depot-draft-points",
      type: "circle",
      source: "depot-draft",
      filter: ["has", "alone"],
      paint: { "circle-color": colour("accent"), "circle-opacity": 0.2, "circle-radius": ["case", ["get", "alone"], 12, 4], "circle-stroke-color": colour("accent"), "circle-stroke-width": 2.5 },
    },
  ];
}

/** Draws the icon named "site:STATE:COLOUR", at two pixels to the point. */
export function siteIcon(name: string): ImageData {
  const [, state, fill] = name.split(":");
  const hollow = state === "closed" || state === "off";
  const size = hollow ? 22 : state === "candidate" ? 30 : 38;
  const pen = new OffscreenCanvas(size, size).getContext("2d")!;
  pen.roundRect(2, 2, size - 4, size - 4, size / 5);
  pen.fillStyle = hollow ? colour("land") : state === "proposed" ? colour("text") : fill!;
  pen.strokeStyle = colour(hollow ? "client" : "surface");
  pen.lineWidth = hollow ? 2.5 : 4;
  pen.fill();
  pen.stroke();
  const sign = { overloaded: "!", proposed: "+" }[state!];
  if (sign) {
    Object.assign(pen, { fillStyle: colour("surface"), font: "bold 26px sans-serif", textAlign: "center" });
    pen.fillText(sign, size / 2, size / 2 + 9);
  }
  return pen.getImageData(0, 0, size, size);
}
