// What lies under the user's data: an outside base map, the offline land and
// borders, or the grid of a planar workspace.
import type { Feature, FeatureCollection, Position as Coordinates } from "geojson";
import type { LayerSpecification, StyleSpecification } from "maplibre-gl";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { type Extent, type Placing, spanOf } from "./projection";
import { colour, pageFonts } from "./theme";

/** Fetches an outside style, or gives undefined if it does not answer promptly. */
export async function outsideStyle(url: string): Promise<StyleSpecification | undefined> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(2500) });
    const style = (await response.json()) as StyleSpecification;
    return response.ok && Array.isArray(style.layers) ? style : undefined;
  } catch {
    return undefined;
  }
}

export function offlineStyle(land: FeatureCollection): StyleSpecification {
  const layers: LayerSpecification[] = [
    { id: "sea", type: "background", paint: { "background-color": colour("sea") } },
    { id: "land", type: "fill", source: "land", filter: ["==", ["get", "kind"], "land"], paint: { "fill-color": colour("land") } },
    { id: "borders", type: "line", source: "land", filter: ["==", ["get", "kind"], "border"], paint: { "line-color": colour("border") } },
  ];
  return { version: 8, sources: { land: { type: "geojson", data: land, attribution: "Rough coastline: Natural Earth" } }, layers };
}

/** Loads the world's land and borders. The fine ones take a second or so to draw. */
export async function loadLand(detail: "coarse" | "fine"): Promise<FeatureCollection> {
  const response = await fetch(`/assets/countries-${detail}.json`);
  const world = (await response.json()) as Topology<{ countries: GeometryCollection; land: GeometryCollection }>;
  const features: Feature[] = [];
  for (const { geometry } of feature(world, world.objects.land).features) {
    if (geometry.type !== "MultiPolygon") continue;
    for (const rings of geometry.coordinates) {
      const antarctic = rings[0]!.every((point) => point[1]! < -60);
      if (antarctic) continue;
      features.push({ type: "Feature", properties: { kind: "land" }, geometry: { type: "Polygon", coordinates: unwrapRings(rings) } });
    }
  }
  const borders = mesh(world, world.objects.countries, (a, b) => a !== b);
  borders.coordinates = borders.coordinates.map(unwrap);
  features.push({ type: "Feature", properties: { kind: "border" }, geometry: borders });
  return { type: "FeatureCollection", features };
}

// The atlas is spherical: a line that crosses the 180th meridian jumps by 360°,
// which a flat map would draw as a streak across the world.
function unwrap(line: Coordinates[]): Coordinates[] {
  let previous = line[0]![0]!;
  return line.map(([longitude, latitude]) => {
    previous = longitude! + 360 * Math.round((previous - longitude!) / 360);
    return [previous, latitude!];
  });
}

// Holes follow their outline to whichever copy of the world it landed in.
function unwrapRings(rings: Coordinates[][]): Coordinates[][] {
  const middle = (ring: Coordinates[]) => ring.reduce((sum, point) => sum + point[0]!, 0) / ring.length;
  const unwrapped = rings.map(unwrap);
  const home = middle(unwrapped[0]!);
  return unwrapped.map((ring) => {
    const shift = 360 * Math.round((home - middle(ring)) / 360);
    return shift === 0 ? ring : ring.map(([longitude, latitude]) => [longitude! + shift, latitude!]);
  });
}

export function gridStyle(extent: Extent, project: Placing): StyleSpecification {
  const rough = spanOf(extent) / 10;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const [left, bottom] = [Math.floor(extent.left / step), Math.floor(extent.bottom / step)];
  const [right, top] = [Math.ceil(extent.right / step), Math.ceil(extent.top / step)];
  const at = (column: number, row: number) => project({ x: column * step, y: row * step });

  const features: Feature[] = [];
  const line = (...coordinates: Coordinates[]) => features.push({ type: "Feature", properties: {}, geometry: { type: "LineString", coordinates } });
  const label = (index: number, coordinates: Coordinates, anchor: string) =>
    features.push({ type: "Feature", properties: { anchor, text: (index * step).toLocaleString("en", { maximumFractionDigits: 8 }) }, geometry: { type: "Point", coordinates } });
  const reach = 40;
  for (let i = -reach; i <= reach; i++) {
    line(at(left + i, bottom - reach), at(left + i, bottom + reach));
    line(at(left - reach, bottom + i), at(left + reach, bottom + i));
  }
  for (let column = left; column <= right; column++) label(column, at(column, bottom), "top");
  for (let row = bottom + 1; row <= top; row++) label(row, at(left, row), "right");

  const layers: LayerSpecification[] = [
    { id: "paper", type: "background", paint: { "background-color": colour("land") } },
    { id: "grid", type: "line", source: "grid", paint: { "line-color": colour("grid") } },
    {
      id: "grid-labels",
      type: "symbol",
      source: "grid",
      filter: ["has", "text"],
      layout: { "text-field": ["get", "text"], "text-font": pageFonts.regular, "text-size": 11, "text-anchor": ["get", "anchor"], "text-radial-offset": 0.4 },
      paint: { "text-color": colour("muted") },
    },
  ];
  return { version: 8, sources: { grid: { type: "geojson", data: { type: "FeatureCollection", features } } }, layers };
}
