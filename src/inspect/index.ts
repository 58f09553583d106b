export { inspect, type InspectOptions, label } from './inspect';
export type { Limits } from './limits';
export type { Report } from './report';
export { diffState, snapshotState, type StateDifference, type StateSnapshot } from './state/snapshot';
export { type StateWatcher, type WatchOptions, watchState } from './state/watcher';
export type { TextOptions } from './text';
export type {
  CallInfo,
  Fate,
  Finding,
  FindingCode,
  InspectedDraw,
  InspectedPolygon,
  Picture,
  PictureKind,
  PixelEvent,
  RedundantCall,
  ReportData,
  StateEntries,
  StateValue,
  TestResult,
} from './types';
