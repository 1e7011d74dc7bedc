import india from '@svg-maps/india';
import type { Feature, MultiPolygon, Polygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlas from 'us-atlas/states-albers-10m.json' with { type: 'json' };
import type { Country } from '../../shared/regions/place.ts';

/** Already projected, with y running down. `name` is the region's, as regions.ts spells it. */
export type Outline = Feature<Polygon | MultiPolygon, { name: string }>;

/** Two territories that the map draws apart, and that were merged in 2020. */
const MERGED = ['Dadra and Nagar Haveli', 'Daman and Diu'];

/** The map's paths are all straight lines, drawn with the commands m, l, L and z. */
function ringsOf(path: string): Position[][] {
  const rings: Position[][] = [];
  let pen: Position = [0, 0];
  let command = 'm';
  for (const token of path.trim().split(/\s+/)) {
    if (token === 'z') {
      pen = rings.at(-1)![0]!;
      rings.at(-1)!.push(pen);
    } else if (token.includes(',')) {
      const [x, y] = token.split(',').map(Number) as [number, number];
      pen = command === 'L' ? [x, y] : [pen[0]! + x, pen[1]! + y];
      rings.at(-1)!.push(pen);
    } else {
      command = token;
      if (command === 'm') rings.push([]);
    }
  }
  return rings;
}

function indianStates(): Outline[] {
  const { locations } = india as unknown as { locations: { name: string; path: string }[] };
  return locations.map(({ name, path }) => ({
    type: 'Feature',
    properties: { name: MERGED.includes(name) ? MERGED.join(' and ') : name },
    geometry: { type: 'MultiPolygon', coordinates: ringsOf(path).map((ring) => [ring]) },
  }));
}

function usStates(): Outline[] {
  const topology = atlas as unknown as Topology<{ states: GeometryCollection }>;
  return feature(topology, topology.objects.states).features as Outline[];
}

export function outlinesOf(country: Country): Outline[] {
  return country === 'US' ? usStates() : indianStates();
}
