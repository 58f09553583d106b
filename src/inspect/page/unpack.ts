/** Reads the blocks that html.ts writes. */
import * as Fragment from '../frame/fragments';
import type { Frame } from '../frame/frame';
import type { CallInfo, InspectedPolygon, Mutable } from '../types';
import { type Columns, type PackedReport, unpackRows, unshuffle } from './packing';

export type PageReport = Frame & Omit<PackedReport, 'polygons'>;

async function inflate(id: string): Promise<Uint8Array> {
  const block = document.getElementById(id)!;
  const text = atob(block.textContent!);
  block.remove();
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate-raw'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export async function unpack(): Promise<PageReport> {
  const [text, pixels, owners, overdraw, fragments] = await Promise.all(
    ['report', 'pixels', 'owners', 'overdraw', 'fragments'].map(inflate),
  );
  const [calls, packed, columns] = new TextDecoder()
    .decode(text)
    .split('\n')
    .map((line) => JSON.parse(line)) as [CallInfo[], PackedReport, Columns];
  const { draws, findings, notes, redundant } = packed;
  const link = (holder: { call: CallInfo | null }): void => void (holder.call = calls[holder.call as never] ?? null);
  for (const holders of [draws, findings, notes, redundant]) holders.forEach(link);
  for (const { changes } of draws) Object.values(changes).forEach(link);
  const polygons = unpackRows(columns) as Mutable<InspectedPolygon>[];
  for (const polygon of polygons) polygon.call = draws[polygon.draw].call;
  return {
    ...packed,
    polygons,
    pixels: new Uint8Array(unshuffle(pixels, 1).buffer),
    owners: unshuffle(owners, 1),
    overdraw: Uint16Array.from(unshuffle(overdraw, 1)),
    fragments: unshuffle(fragments, Fragment.WORDS),
  };
}
