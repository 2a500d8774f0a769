/**
 * As `{ ...base, ...fields }`, for objects that come by the thousand. In Node 20, a literal that opens
 * with a spread and then gains a key, or is frozen, gets a hidden class all its own. Every later
 * read of such objects misses its cache, and a large mask takes twice as long.
 */
export const withFields = <Base extends object, const Fields extends object>(
  base: Base,
  fields: Fields,
): Omit<Base, keyof Fields> & Fields => ({ __proto__: Object.prototype, ...base, ...fields });
