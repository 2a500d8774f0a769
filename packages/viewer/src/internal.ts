// For the viewer's hosts. These names may change in any release.
export type {
  Box,
  Choices,
  DocumentState,
  FromEngine,
  FromPreview,
  Scene,
  ToEngine,
  ToPreview,
} from "./messages.js";
