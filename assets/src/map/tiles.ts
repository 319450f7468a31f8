// The clients and tours of a large network, which come as vector tiles.
import type { ExpressionSpecification, LayerSpecification, Map as MapLibre, StyleSpecification, VectorTileSource } from "maplibre-gl";
import type { Network, Selection, Tiles } from "./network";
import type { Projection } from "./projection";
import { colour, sitePalette } from "./theme";

const source = "depot-tiles";

function address(tiles: Tiles, { frame }: Projection): string {
  const query = new URLSearchParams(Object.entries(frame).map(([name, value]) => [name, String(value)]));
  return `${location.origin}${tiles.url}&${query}`;
}

// What is isolated is drawn from the network's lists, over the faded tiles.
const opacity = ({ site, tour }: Selection) => (site === undefined && tour === undefined ? 1 : 0.16);

function layers(tiles: Tiles, selection: Selection): LayerSpecification[] {
  const palette: ExpressionSpecification = ["to-color", ["at", ["get", "colour"], ["literal", sitePalette()]]];
  const size: ExpressionSpecification = ["+", 0.75, ["*", 0.5, ["sqrt", ["/", ["get", "demand"], tiles.largestDemand || 1]]]];
  const radius = (far: number, near: number): ExpressionSpecification => ["interpolate", ["linear"], ["zoom"], 6, ["*", far, size], 14, ["*", near, size]];
  const clients = { type: "circle", source, "source-layer": "clients" } as const;
  return [
    {
      id: "depot-tile-tours",
      type: "line",
      source,
      "source-layer": "tours",
      paint: { "line-color": palette, "line-width": ["interpolate", ["linear"], ["zoom"], 6, 0.5, 14, 1.5], "line-opacity": 0.7 * opacity(selection) },
    },
    { ...clients, id: "depot-tile-moved", filter: ["has", "moved"], paint: { "circle-color": colour("text"), "circle-radius": radius(2.6, 6.5) } },
    {
      ...clients,
      id: "depot-tile-clients",
      paint: {
        "circle-color": tiles.hasTours ? palette : ["case", ["to-boolean", ["get", "off"]], colour("border"), colour("client")],
        "circle-radius": radius(1.3, 4),
        "circle-opacity": opacity(selection),
      },
    },
  ];
}

/** Lays a network's tiles over a backdrop, if it has any. */
export function withTiles(backdrop: StyleSpecification, { tiles }: Network, projection: Projection, selection: Selection): StyleSpecification {
  if (!tiles) return backdrop;
  return {
    ...backdrop,
    sources: { ...backdrop.sources, [source]: { type: "vector", tiles: [address(tiles, projection)], maxzoom: tiles.maxZoom } },
    layers: [...backdrop.layers, ...layers(tiles, selection)],
  };
}

/** Follows a change of the data or of the selection. */
export function refreshTiles(map: MapLibre, { tiles }: Network, projection: Projection, selection: Selection): void {
  const drawn = map.getSource<VectorTileSource>(source);
  if (!tiles || !drawn) return;
  if (drawn.tiles[0] !== address(tiles, projection)) drawn.setTiles([address(tiles, projection)]);
  map.setPaintProperty("depot-tile-tours", "line-opacity", 0.7 * opacity(selection));
  map.setPaintProperty("depot-tile-clients", "circle-opacity", opacity(selection));
}

/** What internal/tiles and store/tile.go say of a feature. */
export interface TileFacts {
  name?: string;
  client?: string;
  demand?: number;
  count?: number;
  tour?: number;
  from?: string;
  stops?: number;
}

/** Gives a tile's feature the words that the others bring with them. */
export function describe(facts: TileFacts, network: Network): { name: string; detail: string } {
  if (facts.from !== undefined) {
    return { name: `Tour ${facts.tour} from ${network.sites.find((site) => site.id === facts.from)?.name}`, detail: `${facts.stops} stops` };
  }
  const others = (facts.count ?? 1) - 1;
  const demand = `Demand ${facts.demand?.toLocaleString("en", { maximumFractionDigits: 6 })} ${network.tiles?.unit}`.trim();
  return { name: facts.name || facts.client || "", detail: others > 0 ? `${demand} · and ${others.toLocaleString("en")} more here` : demand };
}
