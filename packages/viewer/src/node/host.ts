import type { DocumentState } from "../messages.js";

/** Why saving a document would change more than its edits, and its text as tfm reads it. */
export interface Damage {
  readonly reason: string;
  readonly text: string;
}

/** What the engine needs to know of the program that it runs in. */
export interface EngineHost {
  /** Asked of each document that has no unsaved changes. */
  readonly findDamage?: (document: DocumentState) => Promise<Damage | undefined>;
  /** A sentence that says where the host lists problems. */
  readonly whereProblemsAre?: string;
  /** A sentence that says when a config's plugins are trusted. */
  readonly whenPluginsRun?: string;
  /** In ms: how long checks wait for further changes. */
  readonly quietTime?: number;
}
