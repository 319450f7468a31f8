// Turns a network and a selection into the GeoJSON that layers.ts draws.
import type { Feature, FeatureCollection } from "geojson";
import { isolatedTours, lineOf, type Network, type Point, type Selection, type Tour } from "./network";
import type { Projection } from "./projection";
import { colour, sitePalette } from "./theme";

export type Sources = Record<"tours" | "clients" | "stops" | "sites", FeatureCollection>;

export function featuresOf(network: Network, project: Projection, selection: Selection): Sources {
  const palette = sitePalette();
  const neutral = colour("client");
  const isolated = isolatedTours(network, selection);
  const shown = new Set(isolated ?? network.tours);
  const colourOf = (tour: Tour) => palette[network.sites[tour.site]!.colour];
  const point = (at: Point, properties: object): Feature => ({ type: "Feature", properties, geometry: { type: "Point", coordinates: project(at) } });

  // A split demand has several tours: one that is shown wins.
  const tourOf = new Map<number, Tour>();
  for (const tour of [...network.tours, ...shown]) {
    for (const client of tour.stops) tourOf.set(client, tour);
  }
  const largest = network.clients.reduce((most, client) => Math.max(most, client.demand), 0) || 1;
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
      width: tour === single ? 3 : 1.8 * Math.max(scale, 0.6),
    },
    geometry: { type: "LineString", coordinates: lineOf(network, tour).map(project) },
  }));
  const clients = network.clients.map((client, index) => {
    const tour = tourOf.get(index);
    return point(client, {
      name: client.name,
      detail: client.detail,
      tour: tour?.number,
      colour: tour ? colourOf(tour) : neutral,
      radius: scale * (2 + 3.5 * Math.sqrt(client.demand / largest)),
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
      label: site.state === "overloaded" ? `${site.name} (overloaded)` : site.name,
      detail: site.detail,
      site: open ? site.id : undefined,
      open,
      closed: site.state === "closed",
      icon: `site:${site.state}:${palette[site.colour]}`,
      faded: isolated !== undefined && site.id !== selection.site && index !== single?.site,
    });
  });
  const collect = (features: Feature[]): FeatureCollection => ({ type: "FeatureCollection", features });
  return { tours: collect(tours), clients: collect(clients), stops: collect(stops), sites: collect(sites) };
}
