export { makeCurrent } from './current';
export * from './constants.generated';
export * from './functions.generated';
