import type { InspectedDraw, InspectedPolygon, Picture, StateEntries, StateEntry } from '../types';

/** What pictures and pixel histories are made from. The page rebuilds one, and runs the code of this folder on it. */
export interface Frame extends Picture {
  readonly draws: readonly InspectedDraw[];
  readonly polygons: readonly InspectedPolygon[];
  /** For each pixel, the owner of the last fragment to colour it, and how many fragments were written to it. */
  readonly owners: Int32Array;
  readonly overdraw: Uint16Array;
  readonly fragments: Int32Array;
  /** The first draw whose fragments were not all kept, or null. */
  readonly historyEndsAt: number | null;
}

/** Follows the state from draw to draw, forwards only. */
export class StateCursor {
  private readonly entries: Record<string, StateEntry> = {};
  private next = 0;

  constructor(private readonly draws: readonly InspectedDraw[]) {}

  /** The result changes with the next call. */
  at(draw: number): StateEntries {
    while (this.next <= draw) Object.assign(this.entries, this.draws[this.next++].changes);
    return this.entries;
  }
}
