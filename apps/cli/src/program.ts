import { Command, type Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import type { Call } from "./call.js";
import { addConfigFlags, flagsWithConfig } from "./config.js";
import { exportFlags } from "./export-flags.js";
import { wholeNumber } from "./flag-values.js";
import {
  batchInputFlags,
  classFlags,
  flag,
  inputFlags,
  jsonFlag,
  mapFlags,
  maskFlags,
  pick,
  tileFlag,
} from "./flags.js";
import { evalFlags, importFlags, predictFlags } from "./prediction-flags.js";
import type { Terminal } from "./terminal.js";

interface CommandSpec {
  readonly usage: string;
  readonly summary: string;
  readonly options: readonly Option[];
  readonly examples: readonly string[];
  /** For a command that has none of the settings in tfm.config.json. */
  readonly ignoresConfig?: true;
  /** Settings of tfm.config.json that count only if they are given as flags. */
  readonly passesOver?: readonly string[];
  /** Loaded on use, so that a command pays only for its own code. */
  readonly load: () => Promise<{ default: (call: Call<never>) => Promise<void> }>;
}

const commands = (): CommandSpec[] => [
  {
    usage: "demo",
    summary: "generate a small labelled set, then mask, plot and export it",
    options: [flag("--out <dir>", "where to write").default("tfm-demo"), jsonFlag()],
    examples: ["tfm demo --out /tmp/demo"],
    ignoresConfig: true,
    load: () => import("./commands/demo.js"),
  },
  {
    usage: "info <file>",
    summary: "say what a label file or a recording holds",
    options: [
      flag("--levels", "also measure each channel's RMS level"),
      jsonFlag(),
      ...inputFlags(),
    ],
    examples: ["tfm info dawn.Table.1.selections.txt", "tfm info dawn.wav --levels --json"],
    load: () => import("./commands/info.js"),
  },
  {
    usage: "view <path>",
    summary: "label a folder of recordings, or review a model's predictions, in a browser",
    options: [
      flag("--predictions <path>", "a model's label files, to review against the true ones"),
      flag("--port <n>", "on this computer (default: 7436, or any that is free)", wholeNumber),
      flag("--no-open", "only print the address"),
    ],
    examples: ["tfm view fieldwork", "tfm view new-recordings --predictions found"],
    load: () => import("./commands/view.js"),
  },
  {
    usage: "mask <labels>",
    summary: "write map.npy, mask.npy, mask.json and figure.png for one recording",
    options: [
      flag("--out <dir>", "where to write").makeOptionMandatory(),
      jsonFlag(),
      ...inputFlags(),
      tileFlag(),
      ...mapFlags(),
      ...maskFlags(),
      ...classFlags(),
    ],
    passesOver: ["tile"],
    examples: [
      "tfm mask dawn.Table.1.selections.txt --out dawn",
      "tfm mask dawn.txt --out dawn --spectrogram mel:windowLength=1024,bands=96 --time 0:30",
      "tfm mask capture.sigmf-meta --out capture --size 512x512 --pixel-type binary",
    ],
    load: () => import("./commands/mask.js"),
  },
  {
    usage: "plot <labels>",
    summary: "draw the labels on the spectrogram of a recording of any length",
    options: [
      flag("--out <file>", "a .png or .svg file").makeOptionMandatory(),
      jsonFlag(),
      ...inputFlags(),
      tileFlag(),
      ...mapFlags(),
      ...maskFlags(),
      ...classFlags(),
    ],
    passesOver: ["tile"],
    examples: [
      "tfm plot dawn.txt --out dawn.png",
      "tfm plot dawn.txt --out boxes.svg --mask-format boundingbox --band 0:10000 --colormap gray",
    ],
    load: () => import("./commands/plot.js"),
  },
  {
    usage: "convert <in> <out>",
    summary: "write labels in another format, and say what it cannot hold",
    options: [
      flag("--to <format>", "raven, audacity, csv, sigmf, textgrid or tfm (default: by the name)"),
      jsonFlag(),
      ...inputFlags(),
    ],
    examples: [
      "tfm convert dawn.txt dawn.Table.1.selections.txt",
      "tfm convert survey.csv dawn.txt --to audacity --recording dawn.wav",
    ],
    load: () => import("./commands/convert.js"),
  },
  {
    usage: "check <paths...>",
    summary: "list every problem in label files or folders, with file and line",
    options: [
      flag("--strict", "exit with 1 on warnings too"),
      flag("--all", "list every problem, rather than the first few of each kind"),
      flag("--empty-boxes", "also listen to each box, and list those with nothing in them"),
      jsonFlag(),
      ...batchInputFlags(),
      ...pick(exportFlags(), [
        ...["channel", "spectrogram", "size", "band", "partial-bins"],
        ...[
          "format",
          "tile",
          "tile-overlap",
          "multiple-of",
          "include-unlabeled",
          "classes",
          "rename",
        ],
        ...["ignore", "ignore-value"],
      ]),
    ],
    examples: [
      "tfm check fieldwork",
      "tfm check fieldwork --tile 3 --size 256x256",
      "tfm check tables --signal-dir audio --strict --spectrogram stft:windowLength=2048",
    ],
    load: () => import("./commands/check.js"),
  },
  {
    usage: "stats <paths...>",
    summary: "count and measure the regions of each class",
    options: [
      flag("--levels", "also measure each class's peak frequency, and its level above the noise"),
      jsonFlag(),
      ...batchInputFlags(),
      ...classFlags(),
    ],
    examples: ["tfm stats fieldwork --label-column Species", "tfm stats fieldwork --levels"],
    load: () => import("./commands/stats.js"),
  },
  {
    usage: "export <paths...>",
    summary: "turn labelled recordings into a training set; run it again to resume",
    options: [...exportFlags(), jsonFlag()],
    examples: [
      "tfm export fieldwork --out set",
      "tfm export fieldwork --out set --format yolo --tile 3 --size 640x640 --group-by folder",
      "tfm export night.wav night.txt --out clips --format clips --tile 3 --group-by time:600",
      "tfm export new-recordings --out inference --like set",
    ],
    load: () => import("./commands/export.js"),
  },
  {
    usage: "predict <model> <paths...>",
    summary: "run an ONNX model on recordings, and write label files; run it again to resume",
    options: predictFlags(),
    examples: [
      "tfm predict model.onnx new-recordings --like set --out found",
      "tfm predict unet.onnx archive --like set --out found --join-gap 0.05 --min-size 20 --shard 0/8",
    ],
    load: () => import("./commands/predict.js"),
  },
  {
    usage: "import <predictions>",
    summary: "turn a model's YOLO text, COCO results or masks into label files",
    options: importFlags(),
    examples: [
      "tfm import runs/detect/predict/labels --dataset set --out found --min-score 0.25",
      "tfm import masks --dataset set --out found --min-size 20 --to audacity",
    ],
    load: () => import("./commands/import.js"),
  },
  {
    usage: "eval <truth> <predicted>",
    summary: "score predicted against true labels: precision, recall, AP, mAP and pixel IoU",
    options: evalFlags(),
    passesOver: ["split", "includeUnlabeled"],
    examples: [
      "tfm eval fieldwork found",
      "tfm eval fieldwork found --dataset set --split test --out report",
      "tfm eval fieldwork birdnet --by window:3",
      "tfm eval dawn.txt found/dawn.Table.1.selections.txt --iou 0.3",
    ],
    load: () => import("./commands/eval.js"),
  },
  {
    usage: "plugins",
    summary: "list the spectrogram types and formats that are loaded, and from where",
    options: [jsonFlag()],
    examples: ["tfm plugins --plugin ./my-plugin.mjs"],
    load: () => import("./commands/plugins.js"),
  },
  {
    usage: "worker",
    summary: "write the tiles of exports that are submitted with --queue, until stopped",
    options: [
      flag("--queue <url>", "the Redis to take jobs from").makeOptionMandatory(),
      ...pick(exportFlags(), ["jobs"]),
    ],
    examples: ["tfm worker --queue redis://localhost:6379"],
    load: () => import("./commands/worker.js"),
  },
];

const examplesText = (examples: readonly string[]) =>
  `\nExamples:\n${examples.map((line) => `  ${line}`).join("\n")}`;

export function buildProgram(terminal: Terminal, fail: () => void): Command {
  const program = new Command("tfm")
    .description("Exact time-frequency masks from recordings and their label files.")
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError("Add --help to see the flags, with examples.")
    .configureOutput({
      writeOut: (text) => terminal.out(text),
      writeErr: (text) => terminal.err(text),
    });
  const specs = commands();
  for (const { usage, summary, options, examples, ignoresConfig, passesOver = [], load } of specs) {
    const command = program
      .command(usage)
      .description(summary)
      .addHelpText("after", examplesText(examples));
    for (const option of options) command.addOption(option);
    if (!ignoresConfig) addConfigFlags(command);
    command.action(async () => {
      const [flags, { default: action }] = await Promise.all([
        flagsWithConfig(command, passesOver, terminal),
        load(),
      ]);
      await action({ args: command.args, flags: flags as never, terminal, fail });
    });
  }
  const exitCodes = "\n\nExit codes: 0 done, 1 bad input or a failed check, 2 bad usage.";
  return program.addHelpText(
    "after",
    examplesText(specs.map(({ examples }) => examples[0]!)) + exitCodes,
  );
}
