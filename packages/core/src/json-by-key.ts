/** An object as JSON with a key a line, which stays readable however long its lists are. */
export function jsonByKey(object: object): string {
  const lines = Object.entries(object).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value)}`,
  );
  return `{\n${lines.join(",\n")}\n}\n`;
}
