import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { type Colours, useColours } from "../theme";
import { useSize } from "./size";

interface Props {
  label: string;
  xLabel: string;
  yLabel: string;
  series: { colour: keyof Colours; isDots?: boolean }[];
  data: uPlot.AlignedData;
  yRange?: [number, number];
}

const FONT = "11px system-ui, sans-serif";

export function Plot({ label, xLabel, yLabel, series, data, yRange }: Props): VNode {
  const [frame, size] = useSize();
  const plot = useRef<uPlot | null>(null);
  const colours = useColours();
  useLayoutEffect(() => {
    if (!frame.current || size.width === 0) return;
    const axis = (text: string, room: number): uPlot.Axis => ({
      label: text,
      labelFont: FONT,
      labelSize: 16,
      font: FONT,
      size: room,
      gap: 4,
      stroke: colours.quiet,
      grid: { stroke: colours.rule, width: 1 },
      ticks: { show: false },
    });
    const drawn = series.map(({ colour, isDots = false }) => ({
      stroke: colours[colour],
      width: 1.75,
      spanGaps: true,
      points: { show: isDots, size: 5, fill: colours[colour] },
      ...(isDots && { paths: () => null }),
    }));
    const wholes = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 100000];
    const options: uPlot.Options = {
      ...size,
      padding: [8, 10, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: yRange ? { range: yRange } : {} },
      axes: [
        { ...axis(xLabel, 20), incrs: wholes, space: 40 },
        { ...axis(yLabel, 36), space: 24 },
      ],
      series: [{}, ...drawn],
    };
    const made = (plot.current = new uPlot(options, data, frame.current));
    return () => made.destroy();
  }, [size, colours]);
  useLayoutEffect(() => plot.current?.setData(data), [data]);
  return <div class="plot" ref={frame} role="img" aria-label={label} />;
}
