import { useLayoutEffect, useState } from "preact/hooks";

/** A value that lives outside the component tree. `use` reads it, and renders again when it changes. */
export function signal<Value>(value: Value) {
  const listeners = new Set<(value: Value) => void>();
  return {
    get: () => value,
    set(next: Value) {
      value = next;
      for (const listener of listeners) listener(next);
    },
    use() {
      const [, listener] = useState(value);
      useLayoutEffect(() => {
        listeners.add(listener);
        return () => void listeners.delete(listener);
      }, []);
      return value;
    },
  };
}
