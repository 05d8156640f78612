// Keeps a student's work in the browser. All sheets opened from files may share one storage, so each has its own keys.

/**
 * @param {string} sheet The sheet's identity.
 * @param {() => void} onRefusal Called where the browser keeps nothing, as some do in a private window.
 */
export function storageOf(sheet, onRefusal) {
  /** @param {string} name */
  const key = (name) => `addtree ${sheet} ${name}`;
  return {
    /** @param {string} name */
    load(name) {
      try {
        return localStorage.getItem(key(name)) ?? "";
      } catch {
        onRefusal();
        return "";
      }
    },

    /**
     * @param {string} name
     * @param {string} text
     */
    save(name, text) {
      try {
        localStorage.setItem(key(name), text);
      } catch {
        onRefusal();
      }
    },
  };
}
