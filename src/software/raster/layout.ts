export const RESERVED_BYTES = 1 << 20;
