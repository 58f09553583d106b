type Group = Record<string, unknown>;

/** The user's memory, and typed arrays that are replaced rather than edited, are held by reference. */
const isGroup = (key: string, value: unknown): value is Group =>
  typeof value === 'object' && value !== null && key !== 'pointer' && !ArrayBuffer.isView(value);

/** A deep copy of a group of plain state. */
export function cloneGroup<Value extends object>(group: Value): Value {
  const copy = (Array.isArray(group) ? [] : {}) as Group;
  for (const [key, value] of Object.entries(group)) copy[key] = isGroup(key, value) ? cloneGroup(value) : value;
  return copy as Value;
}

/** Gives `target` the values of `source`, keeping the identity of the objects within it. */
export function restoreGroup<Value extends object>(target: Value, source: Value): void {
  for (const [key, value] of Object.entries(source)) {
    if (isGroup(key, value)) restoreGroup((target as Group)[key] as Group, value);
    else (target as Group)[key] = value;
  }
}
