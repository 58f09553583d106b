export type { ErrorReport, PolygonReport, StateChange, WrapOptions } from './gl/options';
export type { LegacyContext } from './gl/legacy-context';
export { wrap } from './gl/wrap';
export type { MemoryView, Output, Pointer } from './spec-data/pointer-types';
