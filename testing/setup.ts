import fc from "fast-check";

// Property tests repeat exactly. TFM_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.TFM_SEED ?? 1) });
