// What the server sends for a map. web/mapdata declares the same shapes.

export interface Point {
  x: number;
  y: number;
}

export interface Site extends Point {
  id: string;
  name: string;
  detail: string;
  colour: number;
  state: "candidate" | "open" | "overloaded" | "closed";
}

export interface Client extends Point {
  name: string;
  detail: string;
  demand: number;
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
