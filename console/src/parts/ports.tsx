import type { VNode } from "preact";
import type { Progress } from "../answers";

/** The wall of an emulated box. A port is lit with its light, and ringed while its beam is broken. */
export function Ports(props: { progress: Progress; onPoke: (port: string) => void }): VNode | null {
  const { ports, active_pins } = props.progress;
  const has = (pin: string) => active_pins.includes(pin);
  if (ports.length === 0) return null;
  return (
    <div class="ports">
      {ports.map((port) => (
        <button
          aria-label={`Poke ${port}`}
          class={`${has(port) || has(`${port}.light`) ? "lit" : ""} ${has(`${port}.beam`) ? "poked" : ""}`}
          onClick={() => props.onPoke(port)}
        >
          <i />
          {port}
        </button>
      ))}
    </div>
  );
}
