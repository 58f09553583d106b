/** A call named a window, a menu or an item that does not exist. */
export class NoSuchObject extends Error {}
