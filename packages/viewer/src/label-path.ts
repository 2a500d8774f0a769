/** Samples with no header of their own, and radio, which a Raven table is not for. */
const NOT_SOUND = /\.(?:iq|raw|bin|dat|cfile|[c]?[fsu]\d+|c[if]\d+|npy|mat)$/i;

/** The label file that a recording gets if it has none. */
export function labelPathFor(recording: string): string {
  const stem = recording.replace(/\.[^./\\]+$/, "");
  if (/\.sigmf-(?:data|meta)$/i.test(recording)) return `${stem}.sigmf-meta`;
  return NOT_SOUND.test(recording) ? `${stem}.labels.csv` : `${stem}.Table.1.selections.txt`;
}
