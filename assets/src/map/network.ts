// What the server sends for a map. web/internal/mapdata declares the same shapes.

export interface Point {
  x: number;
  y: number;
}

export interface Site extends Point {
  id: string;
  name: string;
  detail: string;
  colour: number;
  state: "candidate" | "off" | "proposed" | "open" | "overloaded" | "closed";
  change?: "opens" | "closes";
}

export interface Client extends Point {
  id: string;
  name: string;
  detail: string;
  demand: number;
  off?: boolean;
  moved?: boolean;
}

/** Site and stops are indexes into the network's lists. */
export interface Tour {
  number: number;
  detail: string;
  site: number;
  stops: number[];
  /** The way along the roads. With none, legs are straight. */
  path?: [x: number, y: number][];
}

export interface Network {
  planar: boolean;
  sites: Site[];
  clients: Client[];
  tours: Tour[];
  /** Points that the first view takes in besides the places. */
  corners?: Point[];
  areas?: { label: string; corners: Point[] }[];
  /** If set, it holds the clients and tours. The lists then have only what is isolated. */
  tiles?: Tiles;
  /** What the user is placing: a point, or the corners of an area. The server never sends it. */
  draft?: Point[];
}

export interface Tiles {
  url: string;
  maxZoom: number;
  clients: number;
  largestDemand: number;
  unit: string;
  hasTours: boolean;
}

/** The points that a view of the whole network shows. */
export function pointsOf({ sites, clients, corners = [] }: Network): Point[] {
  return [...sites, ...clients, ...corners];
}

/** What the user has isolated: a tour, a site, or with neither the whole plan. */
export interface Selection {
  site?: string;
  tour?: number;
}

/** The isolated tours, or undefined when nothing is isolated. */
export function isolatedTours(network: Network, { site, tour }: Selection): Tour[] | undefined {
  if (tour !== undefined) return network.tours.filter((each) => each.number === tour);
  if (site !== undefined) return network.tours.filter((each) => network.sites[each.site]!.id === site);
  return undefined;
}

/** The points of a tour's line in driving order, from its site and back. */
export function lineOf(network: Network, tour: Tour): Point[] {
  if (tour.path) return tour.path.map(([x, y]) => ({ x, y }));
  const site = network.sites[tour.site]!;
  return [site, ...tour.stops.map((index) => network.clients[index]!), site];
}
