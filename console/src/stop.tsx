// The button that disarms every stimulator. It works whatever state the rest of the page is in.

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { act, Refusal, sleep } from "./api";
import type { Run } from "./run";

const RETRY_MS = 150;
const TIMEOUT_MS = 1000;

/** Whether this page has armed since it last saw everything disarmed. */
export const armedHere = { value: false };

/** Asks until the run has taken it, or there is no run. */
async function disarm(): Promise<void> {
  for (;;) {
    try {
      await act(
        { action: "disarm" },
        { signal: AbortSignal.timeout(TIMEOUT_MS), priority: "high" },
      );
      return;
    } catch (error) {
      if (error instanceof Refusal && error.status === 409) return;
      await sleep(RETRY_MS);
    }
  }
}

export function StopButton({ run, isStale }: { run: Run; isStale: boolean }): VNode {
  const [pending, setPending] = useState(0);
  const isArmed = run.live.stimulators.some((own) => own.state === "armed");
  const stop = () => {
    setPending((count) => count + 1);
    void disarm().then(() => setPending((count) => count - 1));
  };
  useEffect(() => {
    if (!isArmed) armedHere.value = false;
  }, [isArmed]);
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => event.key === "Escape" && !event.repeat && stop();
    // Sooner than the run would notice the silence.
    const onLeave = () => armedHere.value && void act({ action: "disarm" }, { keepalive: true });
    addEventListener("keydown", onKey);
    addEventListener("pagehide", onLeave);
    return () => {
      removeEventListener("keydown", onKey);
      removeEventListener("pagehide", onLeave);
    };
  }, []);
  const state =
    pending > 0 ? "not yet confirmed" : isStale ? "state unknown" : isArmed ? "armed" : "disarmed";
  return (
    <button
      class={`stop ${state === "disarmed" ? "" : "live"}`}
      aria-label="Stop stimulation"
      title="Disarms at once. So does Escape."
      // A finger that slips off before it is lifted has still meant it.
      onPointerDown={stop}
      onClick={(event) => event.detail === 0 && stop()}
    >
      Stop stimulation<small>{state}</small>
    </button>
  );
}
