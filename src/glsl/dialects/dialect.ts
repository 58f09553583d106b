export interface Dialect {
  readonly name: string;
  readonly rules: { readonly invariantInputs: boolean; readonly placesUnusedAttributes: boolean };
}

/** What an API accepts. */
export interface Profile {
  readonly name: string;
  /** The first is that of a shader with no #version. */
  readonly dialects: readonly Dialect[];
  /** WebGL 1.0 §6.21 and 2.0 §5.25. */
  readonly maxNameLength: number;
}
