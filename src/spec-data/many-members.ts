/**
 * Readies an object for GL's hundreds of constants and methods. V8 copies an object's layout for each new property, which
 * takes tens of milliseconds for so many. A deletion makes it use a hash table instead, until the object is put to use.
 */
export function expectManyMembers(target: object): void {
  const holder = Object.assign(target, { first: 0, second: 0 }) as { first?: number; second?: number };
  // Deleting only the last property would just undo its adding.
  delete holder.first;
  delete holder.second;
}
