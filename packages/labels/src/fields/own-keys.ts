// The keys under which JSON formats keep what they have no field for.

export const SCORE_KEY = "tfm:score";
export const IGNORE_KEY = "tfm:ignore";
export const SHAPE_KEY = "tfm:shape";
/** In a labeled set: the value of an unknown span, where that is none of the label's classes. */
export const GUESS_KEY = "tfm:guess";
