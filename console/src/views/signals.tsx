// The EEG and its quality, and the health of streams and nodes.

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Live, Quality } from "../answers";
import { usePoll, withQuery } from "../api";
import { duration, NONE } from "../format";
import { ALPHA, BANDS } from "../parts/bands";
import { Card, Meter } from "../parts/controls";
import { Plot } from "../parts/plot";
import type { Run } from "../run";
import { ScalpMap } from "./scalp";
import { TracesCard } from "./traces";

/** A regular stream from outside is late beyond this. */
const LATE_S = 0.25;

function Spectra({ quality, channel }: { quality: Quality | null; channel: string | null }): VNode {
  const data = useMemo((): [number[], ...(number | null)[][]] => {
    const frequencies =
      quality?.raw?.levels_db.map((_, at) => at * (quality.raw?.step_hz ?? 1)).slice(1) ?? [];
    const levels = [quality?.raw, quality?.cleaned].map((own) =>
      frequencies.map((hz) => own?.levels_db[Math.round(hz / own.step_hz)] ?? null),
    );
    // Or a filter's stop band would squeeze all else against the top.
    const floor = Math.min(...(levels[0] ?? []).flatMap((own) => own ?? [])) - 15;
    return [
      frequencies,
      ...levels.map((all) => all.map((own) => (own !== null && own > floor ? own : null))),
    ];
  }, [quality]);
  return (
    <Card title="Spectrum" tools={<span class="tag">{channel ?? "all channels"}</span>}>
      <Plot
        label="Spectrum"
        xLabel="Hz"
        yLabel="dB µV²/Hz"
        series={[{ colour: "faint" }, { colour: "data" }]}
        data={data}
      />
    </Card>
  );
}

interface Channels {
  quality: Quality | null;
  channel: string | null;
  onChannel: (label: string | null) => void;
}

function Verdicts({ quality, channel, onChannel }: Channels): VNode {
  const channels = quality?.channels ?? [];
  const good = channels.filter((own) => own.verdict === "good").length;
  const tally = channels.length > 0 ? `${good} of ${channels.length} good` : "measuring";
  return (
    <Card
      title="Channel quality"
      class="wide"
      tools={<span class={`tag ${good < channels.length ? "warn" : ""}`}>{tally}</span>}
    >
      <div class="verdicts">
        {channels.map(({ label, rms_uv, verdict }) => (
          <button
            class={verdict}
            aria-pressed={label === channel}
            onClick={() => onChannel(label === channel ? null : label)}
          >
            <span>{label}</span>
            <small>{verdict === "good" ? `${rms_uv?.toFixed(0)} µV` : verdict}</small>
          </button>
        ))}
      </div>
    </Card>
  );
}

function hertz(hz: number | null): string {
  return hz === null ? NONE : `${hz.toFixed(hz < 10 ? 2 : 1)} Hz`;
}

function Head({ titles }: { titles: string[] }): VNode {
  return (
    <thead>
      <tr>
        {titles.map((title) => (
          <th>{title}</th>
        ))}
      </tr>
    </thead>
  );
}

function Streams({ streams }: Pick<Live, "streams">): VNode {
  return (
    <Card title="Streams">
      <table>
        <Head titles={["Stream", "Rate", "Stated", "Age", "Clock offset"]} />
        <tbody>
          {streams.map(({ name, nominal_hz, rate_hz, age_s, clock_offset_s, is_own }) => (
            <tr>
              <td>{name}</td>
              <td>{hertz(rate_hz)}</td>
              <td>{nominal_hz === null ? "irregular" : hertz(nominal_hz)}</td>
              <td class={!is_own && nominal_hz && (age_s ?? 0) > LATE_S ? "late" : ""}>
                {duration(age_s)}
              </td>
              <td>{is_own ? NONE : duration(clock_offset_s)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}

function Nodes({ nodes }: Pick<Live, "nodes">): VNode {
  return (
    <Card title="Nodes">
      <table>
        <Head titles={["Node", "", "Load", "Longest step", "Signal delay"]} />
        <tbody>
          {nodes.map(({ name, share, longest_s, delay_s }) => (
            <tr>
              <td>{name}</td>
              <td>
                <Meter share={share} />
              </td>
              <td>{(100 * share).toFixed(1)} %</td>
              <td>{duration(longest_s)}</td>
              <td>{duration(delay_s)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}

export function SignalsView({ run }: { run: Run }): VNode {
  const [channel, onChannel] = useState<string | null>(null);
  const [band, setBand] = useState(ALPHA);
  const { low_hz, high_hz } = band;
  const quality = usePoll<Quality>(
    () => withQuery("session/quality", { channel, low_hz, high_hz }),
    500,
  ).answer;
  const bands = (
    <select
      aria-label="Band"
      value={BANDS.indexOf(band)}
      onChange={(event) => setBand(BANDS[+event.currentTarget.value] ?? ALPHA)}
    >
      {BANDS.map((own, at) => (
        <option value={at}>{own.name}</option>
      ))}
    </select>
  );
  const lack = quality?.channels.length
    ? "A map needs six channels with 10-05 names."
    : "Measuring…";
  return (
    <div class="signals">
      <TracesCard nowS={run.live.now_s} quality={quality} channel={channel} onChannel={onChannel} />
      <Spectra quality={quality} channel={channel} />
      <Card title="Scalp" tools={bands}>
        {quality?.scalp ? <ScalpMap scalp={quality.scalp} /> : <p class="quiet">{lack}</p>}
      </Card>
      <Verdicts quality={quality} channel={channel} onChannel={onChannel} />
      <div class="health">
        <Streams streams={run.live.streams} />
        <Nodes nodes={run.live.nodes} />
      </div>
    </div>
  );
}
