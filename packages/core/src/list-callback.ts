/**
 * A call's options, or none where it was handed to `map` or its kin, as in `paths.map(readLabels)`.
 * Those pass an index and the list, and any other number in place of options is refused.
 */
export function withoutIndex<Options>(options: Options, call: IArguments): Options {
  const [item, index, list] = Array.from<unknown>(call);
  const isCallback =
    typeof index === "number" && Array.isArray(list) && Object.is(list[index], item);
  return isCallback ? ({} as Options) : options;
}
