// The state chart, with the active states lit.

import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Outline } from "../answers";
import { useSize } from "../parts/size";
import { type Edge, folded, type Frame, layOut, LINE, PAD, shortened, TITLE } from "./chart-layout";

const SMALLEST = 0.6;
const LARGEST = 1.25;

/** Through the middles of its legs, which rounds the corners. */
function curve(points: Edge["points"]): string {
  const steps = points.map(({ x, y }, at) => {
    const next = points[at + 1];
    if (at === 0 || !next) return `${at === 0 ? "M" : "L"}${x},${y}`;
    return `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return steps.join(" ");
}

function Label({ text, x, y }: { text: string; x: number; y: number }): VNode {
  return (
    <text x={x} y={y}>
      <title>{text}</title>
      {shortened(text)}
    </text>
  );
}

function Inside({ frame, lit }: { frame: Frame; lit: Lit }): VNode {
  return (
    <g transform={`translate(${frame.origin.x} ${frame.origin.y})`}>
      {frame.edges.map(({ points }) => (
        <path class="edge" d={curve(points)} marker-end="url(#tip)" />
      ))}
      {frame.children.map((child) => (
        <State frame={child} lit={lit} isRegion={frame.state?.is_parallel ?? false} />
      ))}
      <g class="labels">
        {frame.edges.map(({ labels, width, at }) => (
          <rect
            x={at.x - width / 2}
            y={at.y - (LINE * labels.length) / 2}
            width={width}
            height={LINE * labels.length}
          />
        ))}
        {frame.edges.flatMap(({ labels, at }) =>
          labels.map((text, line) => (
            <Label text={text} x={at.x} y={at.y + LINE * (line - (labels.length - 1) / 2)} />
          )),
        )}
      </g>
    </g>
  );
}

interface Lit {
  active: string[];
  /** Entered since the last frame, so that the briefest state is seen too. */
  passed: string[];
}

function State({ frame, lit, isRegion }: { frame: Frame; lit: Lit; isRegion: boolean }): VNode {
  const { x, y, width, height, state, title, lines, children } = frame;
  const has = (paths: string[]) => state !== null && paths.includes(state.path);
  const kind = !state ? "exit" : children.length > 0 ? "holder" : "leaf";
  const classes = [
    kind,
    isRegion && "region",
    has(lit.active) ? "active" : has(lit.passed) && "passed",
  ];
  return (
    <g
      transform={`translate(${x} ${y})`}
      class={classes.filter(Boolean).join(" ")}
      data-state={state?.path}
    >
      <rect width={width} height={height} rx={state ? 8 : 10} />
      {state?.is_first && <circle cx={PAD + 3} cy={TITLE / 2} r={3} />}
      <text
        x={state ? PAD + (state.is_first ? 12 : 0) : width / 2}
        y={(state ? TITLE : height) / 2}
      >
        {title}
      </text>
      <g class="lines">
        {lines.map((text, line) => (
          <Label text={text} x={PAD} y={TITLE + LINE * line + 2} />
        ))}
      </g>
      <Inside frame={frame} lit={lit} />
    </g>
  );
}

export function Chart({ chart, ...lit }: Lit & { chart: Outline }): VNode {
  const [panel, { width, height }] = useSize();
  const aspect = Math.max(0.5, Math.round((4 * width) / (height || 1)) / 4);
  const open = lit.active[0];
  const root = useMemo(() => layOut(folded(chart, open), aspect), [chart, open, aspect]);
  const scale = Math.max(
    SMALLEST,
    Math.min(LARGEST, (width - 2) / root.width, (height - 2) / root.height),
  );
  // A chart that is too large for the panel follows the task.
  useLayoutEffect(() => {
    const [frame, state] = [panel.current, panel.current?.querySelector(".leaf.active > rect")];
    if (!frame || !state || frame.matches(":hover")) return;
    const [outer, inner] = [frame.getBoundingClientRect(), state.getBoundingClientRect()];
    const beyond = (before: number, after: number) =>
      before < 0 ? before - 60 : after > 0 ? after + 60 : 0;
    frame.scrollBy(
      beyond(inner.left - outer.left, inner.right - outer.right),
      beyond(inner.top - outer.top, inner.bottom - outer.bottom),
    );
  }, [lit.active.join()]);
  return (
    <div class="chart" ref={panel}>
      <svg
        viewBox={`0 0 ${root.width} ${root.height}`}
        width={scale * root.width}
        height={scale * root.height}
        role="img"
        aria-label="State chart"
      >
        <marker
          id="tip"
          viewBox="0 0 8 8"
          refX={8}
          refY={4}
          markerWidth={6}
          markerHeight={6}
          orient="auto"
        >
          <path d="M0,0 L8,4 L0,8 z" />
        </marker>
        <Inside frame={root} lit={lit} />
      </svg>
    </div>
  );
}
