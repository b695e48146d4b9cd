// Scrolling EEG.

import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Quality, Samples, Traces } from "../answers";
import { unpack, usePoll, withQuery } from "../api";
import { clock } from "../format";
import { Card, Segments } from "../parts/controls";
import { type Size, useSize } from "../parts/size";
import { useColours } from "../theme";

const SPAN_S = 8;
const ROW_PX = 26;
const AXIS_PX = 18;
const RANGES_UV = [20, 50, 100, 200, 500, 1000, 5000];
/** Samples that are further apart than so many periods have a gap between them. */
const GAP_PERIODS = 8;

class Scroll {
  labels: string[] = [];
  count = 0;
  private rateHz = 1;
  private samples: { timeS: number; values: Float32Array }[] = [];

  take({ labels, rate_hz, count, times_s, values }: Samples): void {
    const [all, width] = [unpack(values), labels.length];
    const added = times_s.map((timeS, at) => ({
      timeS,
      values: all.subarray(at * width, (at + 1) * width),
    }));
    [this.labels, this.count, this.rateHz] = [labels, count, rate_hz];
    this.samples = [...this.samples, ...added].slice(-Math.ceil((SPAN_S + 1) * rate_hz));
  }

  /** Without its offset, which an amplifier may have thousands of microvolts of. */
  draw(
    pen: CanvasRenderingContext2D,
    channel: number,
    x: (timeS: number) => number,
    y: (uv: number) => number,
  ): void {
    const known = this.samples.filter(({ values }) => Number.isFinite(values[channel]));
    const mean = known.reduce((sum, { values }) => sum + (values[channel] ?? 0), 0) / known.length;
    let lastS = -Infinity;
    pen.beginPath();
    for (const { timeS, values } of known) {
      const isJoined = Math.abs(timeS - lastS) < GAP_PERIODS / this.rateHz;
      pen[isJoined ? "lineTo" : "moveTo"](x(timeS), y((values[channel] ?? 0) - mean));
      lastS = timeS;
    }
    pen.stroke();
  }
}

function cleared(
  canvas: HTMLCanvasElement | null,
  { width, height }: Size,
): CanvasRenderingContext2D | null {
  if (!canvas) return null;
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  // Hairlines on the processor. With a weak graphics card, long paths can freeze the page for seconds.
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  pen?.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

interface Props {
  nowS: number;
  quality: Quality | null;
  channel: string | null;
  onChannel: (label: string | null) => void;
}

export function TracesCard({ nowS, quality, channel, onChannel }: Props): VNode {
  const [raw, cleaned] = useMemo(() => [new Scroll(), new Scroll()], []);
  const { answer } = usePoll<Traces>(
    () => withQuery("session/traces", { raw: raw.count, cleaned: cleaned.count }),
    80,
    (traces) => {
      raw.take(traces.raw);
      if (traces.cleaned) cleaned.take(traces.cleaned);
    },
  );
  const [shown, setShown] = useState("both");
  const [rangeUv, setRangeUv] = useState(100);
  const [wantedPage, setPage] = useState(0);
  const [frame, size] = useSize();
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = useColours();

  const pages = Math.ceil(
    raw.labels.length / Math.max(1, Math.floor((size.height - AXIS_PX) / ROW_PX)),
  );
  const [page, rows] = [wantedPage % (pages || 1), Math.ceil(raw.labels.length / (pages || 1))];
  const labels = raw.labels.slice(page * rows, (page + 1) * rows);
  const rowPx = (size.height - AXIS_PX) / (rows || 1);

  useLayoutEffect(() => {
    const pen = cleared(canvas.current, size);
    if (!pen) return;
    const x = (timeS: number) => size.width * (1 + (timeS - nowS) / SPAN_S);
    Object.assign(pen, {
      font: "11px system-ui, sans-serif",
      textAlign: "center",
      lineWidth: 1 / devicePixelRatio,
    });
    for (let second = Math.max(0, Math.ceil(nowS - SPAN_S)); second < nowS; second++) {
      pen.fillStyle = colours.rule;
      pen.fillRect(x(second), 0, 1, size.height - AXIS_PX);
      pen.fillStyle = colours.quiet;
      pen.fillText(clock(second), x(second), size.height - 3);
    }
    labels.forEach((label, row) => {
      const y = (uv: number) => rowPx * (row + 0.5 - Math.max(-2, Math.min(2, uv / rangeUv)));
      const after = shown === "raw" ? -1 : cleaned.labels.indexOf(label);
      pen.strokeStyle = after < 0 ? colours.quiet : colours.faint;
      if (shown !== "cleaned") raw.draw(pen, page * rows + row, x, y);
      pen.strokeStyle = colours.data;
      if (after >= 0) cleaned.draw(pen, after, x, y);
    });
  }, [answer, size, colours, shown, rangeUv, page]);

  const tools = (
    <div class="buttons">
      <Segments
        label="Traces"
        options={[
          ["Raw", "raw"],
          ["Cleaned", "cleaned"],
          ["Both", "both"],
        ]}
        value={shown}
        onChange={setShown}
      />
      <select
        aria-label="Range of a row"
        value={rangeUv}
        onChange={(event) => setRangeUv(+event.currentTarget.value)}
      >
        {RANGES_UV.map((uv) => (
          <option value={uv}>{uv} µV</option>
        ))}
      </select>
      {pages > 1 && (
        <button onClick={() => setPage(page + 1)} title="The next channels">
          {page * rows + 1}–{page * rows + labels.length} of {raw.labels.length} ›
        </button>
      )}
    </div>
  );
  const verdict = (label: string) => quality?.channels.find((own) => own.label === label)?.verdict;
  return (
    <Card title="EEG" class="eeg" tools={tools}>
      <div class="traces">
        <div class="names">
          {labels.map((label) => (
            <button
              style={{ height: `${rowPx}px` }}
              title={verdict(label)}
              aria-pressed={label === channel}
              onClick={() => onChannel(label === channel ? null : label)}
            >
              <i class={`dot ${verdict(label) ?? ""}`} />
              <span>{label}</span>
            </button>
          ))}
        </div>
        <div class="canvas" ref={frame}>
          <canvas ref={canvas} role="img" aria-label="Scrolling EEG" />
        </div>
      </div>
      <p class="legend">
        <i class="key faint" /> raw <i class="key data" />
        {answer?.cleaned_by ? `cleaned by ${answer.cleaned_by}` : (answer?.lack ?? "cleaned")}
      </p>
    </Card>
  );
}
