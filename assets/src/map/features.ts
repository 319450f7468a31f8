// Turns a network and a selection into the GeoJSON that layers.ts draws.
import type { Feature, FeatureCollection } from "geojson";
import { isolatedTours, lineOf, type Network, type Point, type Selection, type Tour } from "./network";
import type { Placing } from "./projection";
import { colour, sitePalette } from "./theme";

export type Sources = Record<"tours" | "clients" | "stops" | "sites" | "areas" | "draft", FeatureCollection>;

export function featuresOf(network: Network, project: Placing, selection: Selection): Sources {
  const palette = sitePalette();
  const [neutral, off] = [colour("client"), colour("border")];
  const isolated = isolatedTours(network, selection);
  const shown = new Set(isolated ?? network.tours);
  const colourOf = (tour: Tour) => palette[network.sites[tour.site]!.colour];
  const point = (at: Point, properties: object): Feature => ({ type: "Feature", properties, geometry: { type: "Point", coordinates: project(at) } });

  // A split demand has several tours: one that is shown wins.
  const tourOf = new Map<number, Tour>();
  for (const tour of [...network.tours, ...shown]) {
    for (const client of tour.stops) tourOf.set(client, tour);
  }
  const largest = network.clients.reduce((most, client) => Math.max(most, client.demand), network.tiles?.largestDemand ?? 0) || 1;
  const comparing = network.clients.some((client) => client.moved);
  const scale = Math.max(0.4, Math.min(1, Math.sqrt(400 / network.clients.length)));
  const single = selection.tour === undefined ? undefined : isolated?.[0];

  const tours = network.tours.map((tour): Feature => ({
    type: "Feature",
    properties: {
      name: `Tour ${tour.number} from ${network.sites[tour.site]!.name}`,
      detail: tour.detail,
      tour: tour.number,
      colour: colourOf(tour),
      faded: !shown.has(tour),
      opacity: comparing ? 0.45 : 0.85,
      width: tour === single ? 3 : 1.8 * Math.max(scale, 0.6),
    },
    geometry: { type: "LineString", coordinates: lineOf(network, tour).map(project) },
  }));
  const clients = network.clients.map((client, index) => {
    const tour = tourOf.get(index);
    return point(client, {
      name: client.name,
      detail: client.detail,
      client: client.id,
      moved: client.moved,
      tour: tour?.number,
      colour: tour ? colourOf(tour) : client.off ? off : neutral,
      radius: scale * (2.4 + 3.1 * Math.sqrt(client.demand / largest)),
      faded: isolated !== undefined && !(tour && shown.has(tour)),
    });
  });
  const stops = (single?.stops ?? []).map((index, order) => {
    const client = network.clients[index]!;
    return point(client, { name: client.name, detail: client.detail, tour: single!.number, order: order + 1, colour: colourOf(single!) });
  });
  const sites = network.sites.map((site, index) => {
    const open = site.state === "open" || site.state === "overloaded";
    return point(site, {
      name: site.name,
      label: [site.name, site.change, site.state === "overloaded" ? "(overloaded)" : ""].filter(Boolean).join(" "),
      candidate: site.id || undefined,
      detail: site.detail,
      site: open ? site.id : undefined,
      open: open || site.state === "proposed",
      closed: site.state === "closed" || site.state === "off",
      rank: site.change ? 0 : 1,
      icon: `site:${site.state}:${palette[site.colour]}`,
      faded: isolated !== undefined && site.id !== selection.site && index !== single?.site,
    });
  });
  const collect = (features: Feature[]): FeatureCollection => ({ type: "FeatureCollection", features });
  const areas = (network.areas ?? []).map(({ label, corners }) => outline(corners, project, { label }));
  const corners = network.draft ?? [];
  const draft = [...(corners.length > 1 ? [outline(corners, project, {})] : []), ...corners.map((at) => point(at, { alone: corners.length === 1 }))];
  return { tours: collect(tours), clients: collect(clients), stops: collect(stops), sites: collect(sites), areas: collect(areas), draft: collect(draft) };
}

// An edge is straight in degrees, as PostGIS takes it, and so slightly bent on the map.
function outline(corners: Point[], project: Placing, properties: object): Feature {
  const steps = 12;
  const ring = corners.flatMap((from, i) => {
    const to = corners[(i + 1) % corners.length]!;
    return Array.from({ length: steps }, (_, step) => project({ x: from.x + ((to.x - from.x) * step) / steps, y: from.y + ((to.y - from.y) * step) / steps }));
  });
  return { type: "Feature", properties, geometry: { type: "Polygon", coordinates: [[...ring, ring[0]!]] } };
}
