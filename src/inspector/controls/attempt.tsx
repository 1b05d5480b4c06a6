import { type ReactNode, useState } from "react";
import { MessageBar } from "./kit.js";

export type Attempt = (action: () => unknown) => void;

/**
 * A React hook for running actions that may throw or reject. `problem` is an element that shows the last action's error
 * until the next action starts.
 */
export function useAttempt(): { attempt: Attempt; problem: ReactNode; failures: number } {
  const [message, setMessage] = useState<string>();
  const [failures, setFailures] = useState(0);
  const fail = (error: unknown): void => {
    if ((error as Error | undefined)?.name === "AbortError") return;
    setMessage(error instanceof Error ? error.message : String(error));
    setFailures((count) => count + 1);
  };
  const attempt: Attempt = (action) => {
    setMessage(undefined);
    try {
      Promise.resolve(action()).catch(fail);
    } catch (error) {
      fail(error);
    }
  };
  const problem = message && (
    <div role="alert" style={{ overflowWrap: "anywhere" }}>
      <MessageBar intent="error" message={message} />
    </div>
  );
  return { attempt, problem, failures };
}
