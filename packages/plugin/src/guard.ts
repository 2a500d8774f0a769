import { TfmError } from "@tfm/core";

/** Members whose results or values have methods of their own. */
const NESTED = new Set(["analyze", "open", "writer", "archive"]);

/**
 * The same value, but a fault in any of its methods becomes an error that names `culprit`. A
 * TfmError is a plugin's verdict on its input, and passes as it is.
 */
export function guarded<Value extends object>(value: Value, culprit: string): Value {
  function blame(cause: unknown, method: string): never {
    if (cause instanceof TfmError || (cause instanceof Error && cause.name === "AbortError"))
      throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new TfmError(
      "plugin-error",
      `${culprit} failed in ${method}(): ${reason}. Tell its author.`,
      { cause },
    );
  }

  const nested = (name: string, inner: unknown) =>
    NESTED.has(name) && typeof inner === "object" && inner !== null
      ? guarded(inner, culprit)
      : inner;

  // An empty target, as a proxy may not report other values than a frozen target has.
  return new Proxy({} as Value, {
    has: (_, name) => name in value,
    ownKeys: () => Reflect.ownKeys(value),
    getOwnPropertyDescriptor: (_, name) =>
      Object.hasOwn(value, name) ? { enumerable: true, configurable: true } : undefined,
    get(_, key) {
      const [name, member]: [string, unknown] = [String(key), Reflect.get(value, key)];
      if (typeof member !== "function") return nested(name, member);
      return (...args: unknown[]) => {
        try {
          const result: unknown = Reflect.apply(member, value, args);
          if (!(result instanceof Promise)) return nested(name, result);
          return result.then(
            (settled) => nested(name, settled),
            (cause: unknown) => blame(cause, name),
          );
        } catch (cause) {
          return blame(cause, name);
        }
      };
    },
  });
}
