export type { RecordingJSON } from './json';
export { record, type RecordOptions } from './record';
export { type CallFilter, loadRecording, type RecordedCall, type RecordedError, type Recording } from './recording';
export type { ContextSource } from './subject';
export type { RecordedObject, RecordedValue } from './values';
