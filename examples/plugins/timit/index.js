// TIMIT's phones (.phn) and words (.wrd): a first sample, an end and a label on each line.
const ROW = /^(\d+)[ \t]+(\d+)[ \t]+(\S.*)$/;

/** @type {import("@tfm/plugin").PluginFactory} */
export default ({ TfmError }) => ({
  name: "timit",
  apiVersion: 1,
  labelFormats: [
    {
      name: "timit",
      description: "TIMIT phones and words, in samples",
      // Other tables look the same and count seconds, so the name decides where there is one.
      sniff: (head, name) =>
        name === undefined ? /^\d+ \d+ \S/.test(head) : /\.(?:phn|wrd)$/i.test(name),
      read(text, context) {
        // Without a rate the times stay in samples. tfm reads the file again once it has the recording's.
        const { sampleRate } = context;
        /** @type {import("@tfm/labels").Region[]} */
        const regions = [];
        for (const [i, written] of text.split(/\r\n?|\n/).entries()) {
          const row = written.trim();
          if (row === "") continue;
          context.readRow(i + 1, () => {
            const [, start, end, value] = ROW.exec(row) ?? [];
            if (!start || !end || !value) {
              const message =
                "This is not two sample numbers and a label. Correct it, or delete the line.";
              throw new TfmError("invalid-timit", message);
            }
            const rate = sampleRate ?? 1;
            regions.push({
              time: [Number(start) / rate, Number(end) / rate],
              value,
              frequency: null,
              line: i + 1,
            });
          });
        }
        return { regions, sampleRate, timeUnit: sampleRate === undefined ? "samples" : "s" };
      },
    },
  ],
});
