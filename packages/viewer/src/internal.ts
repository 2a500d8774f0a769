// For the viewer's hosts. These names may change in any release.
export type {
  Choices,
  DocumentState,
  FromEngine,
  FromPreview,
  Scene,
  ToEngine,
  ToPreview,
} from "./messages.js";
