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
export type { Entry } from "./project-messages.js";
export { labelPathFor } from "./label-path.js";
export { pageHtml, type PageParts } from "./page-html.js";
