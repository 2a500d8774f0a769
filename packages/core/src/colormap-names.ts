// Below @tfm/render, as a project's config is checked without it.

/** The built-in colour maps. `gray` is white where loud, and `gray-reversed` black. */
export const colormapNames = [
  "viridis",
  "magma",
  "inferno",
  "cividis",
  "gray",
  "gray-reversed",
] as const;
