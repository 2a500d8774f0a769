/** From a thread that runs one `tfm` command. */
export type FromCommand =
  | { readonly kind: "progress"; readonly fraction: number }
  | {
      readonly kind: "done";
      readonly exitCode: number;
      readonly out: string;
      readonly err: string;
    };
