import { findConfig } from "@tfm/project/node";

/** The config above a command's first input, else that above the current folder. */
export async function findSettings(input = "."): ReturnType<typeof findConfig> {
  // An input that is a file holds no config, so the search goes on in its folder.
  return (await findConfig(input)) ?? (await findConfig("."));
}
