/**
 * Yields to the page, so that it can draw and handle input. Uses a message, since timers are throttled in hidden tabs.
 */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
