import type { VNode } from "preact";
import type { Pipeline } from "../answers";
import { act } from "../api";
import { duration, words } from "../format";
import { Card, Switch, useAttempt } from "./controls";

const NAMES: Record<string, string> = { asr: "ASR", ssp: "SSP", ica: "ICA", orica: "ORICA" };

/** A filter is known better by what it passes than by its kind. */
function title({ node, settings }: Pipeline["stages"][number]): string {
  const passes = ["high", "low"].filter((side) => settings.includes(`${side}_pass:`));
  const filter = passes.length > 1 ? "band" : passes[0];
  return filter ? `${filter}-pass` : (NAMES[node] ?? words(node));
}

export function Pipelines({ pipelines }: { pipelines: Pipeline[] }): VNode {
  const attempt = useAttempt();
  return (
    <Card title="Pipelines" class="pipelines">
      {pipelines.length === 0 && <p class="quiet">None is at work.</p>}
      {pipelines.map(({ name, is_preview, is_calibrating, stages }) => (
        <div>
          <h3>
            {name}
            {is_calibrating && <span class="tag warn">calibrating</span>}
            {is_preview && <span class="tag">display only</span>}
          </h3>
          {stages.map((own, stage) => (
            <div class={`stage ${own.is_on ? "" : "off"}`} title={own.settings}>
              <span>{title(own)}</span>
              <small>{own.delay_s > 0 && duration(own.delay_s)}</small>
              {own.is_switchable && (
                <Switch
                  label={`${title(own)} in ${name}`}
                  isOn={own.is_on}
                  onClick={() =>
                    attempt.run(() =>
                      act({ action: "switch", pipeline: name, stage, on: !own.is_on }),
                    )
                  }
                />
              )}
            </div>
          ))}
        </div>
      ))}
      {attempt.failure}
    </Card>
  );
}
