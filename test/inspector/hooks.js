// Runs in the page: tracks the timers, listeners and observers that the Inspector could leave behind.
import { Observable } from "@babylonjs/core/Misc/observable.js";

const intervals = new Set();
const listeners = new Set();
const { setInterval, clearInterval, addEventListener, removeEventListener } = window;

window.setInterval = (...all) => {
  const id = setInterval(...all);
  intervals.add(id);
  return id;
};
window.clearInterval = (id) => {
  intervals.delete(id);
  clearInterval(id);
};
window.addEventListener = (type, listener, options) => {
  listeners.add({ type, listener, signal: options?.signal });
  addEventListener(type, listener, options);
};
window.removeEventListener = (type, listener, options) => {
  for (const each of listeners) if (each.type === type && each.listener === listener) listeners.delete(each);
  removeEventListener(type, listener, options);
};

/** Counts the observers on each observable of `owners` and the running intervals, and lists the window's listeners. */
export function hooksOn(owners) {
  const observers = Object.entries(owners).flatMap(([name, owner]) =>
    Object.entries(owner)
      .filter(([, value]) => value instanceof Observable)
      .map(([key, { observers: all }]) => [`${name}.${key}`, all.filter((each) => !each._willBeUnregistered).length])
      .filter(([, count]) => count > 0),
  );
  const types = [...listeners].filter(({ signal }) => !signal?.aborted).map(({ type }) => type);
  return { ...Object.fromEntries(observers), intervals: intervals.size, listeners: types.sort() };
}
