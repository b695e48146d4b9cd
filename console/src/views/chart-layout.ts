// Lays a state chart out from the inside outwards: each state's children are a graph of their own.

import {
  Graph,
  layout,
  type EdgeLabel,
  type GraphLabel,
  type NodeLabel,
  type Point,
} from "@dagrejs/dagre";
import type { Outline } from "../answers";

export const LINE = 14;
export const TITLE = 30;
export const PAD = 12;
const LONGEST_LABEL = 38;
const SMALL_CHART = 22;

export interface Frame extends Point {
  width: number;
  height: number;
  /** None for a way out of the enclosing state. */
  state: Outline["states"][number] | null;
  title: string;
  /** Its transitions that lead to itself or inwards. */
  lines: string[];
  children: Frame[];
  edges: Edge[];
  /** Where its children and edges count from. */
  origin: Point;
}

export interface Edge {
  points: Point[];
  labels: string[];
  width: number;
  at: Point;
}

const ruler = document.createElement("canvas").getContext("2d");

function widthOf(texts: string[], font: string): number {
  if (ruler) ruler.font = `${font} system-ui, sans-serif`;
  return Math.max(0, ...texts.map((text) => ruler?.measureText(text).width ?? 7 * text.length));
}

export function shortened(label: string): string {
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
}

function labelWidth(labels: string[]): number {
  return widthOf(labels.map(shortened), "11px");
}

/** A state, then the one that holds it, and so on. */
function lineage(chart: Outline, state: number | null): number[] {
  return state === null ? [] : [state, ...lineage(chart, chart.states[state]?.parent ?? null)];
}

function nameOf(chart: Outline, state: number | null): string {
  return state === null ? "end" : (chart.states[state]?.path.split(".").at(-1) ?? "");
}

function exit(title: string): Frame {
  const size = { width: widthOf([title], "11px") + 20, height: 20 };
  return {
    x: 0,
    y: 0,
    ...size,
    state: null,
    title,
    lines: [],
    children: [],
    edges: [],
    origin: { x: 0, y: 0 },
  };
}

/** The labels of the transitions between the children of a state, by the keys of their two ends. */
function connect(
  chart: Outline,
  holder: number,
  frames: Map<string, Frame>,
): Map<string, string[]> {
  const links = new Map<string, string[]>();
  const childOver = (state: number | null) =>
    lineage(chart, state).find((own) => chart.states[own]?.parent === holder);
  const link = (from: number, to: number | string, labels: string[]) =>
    links.set(`${from}\n${to}`, [...(links.get(`${from}\n${to}`) ?? []), ...labels]);
  for (const arrow of chart.arrows) {
    const [from, to] = [childOver(arrow.from), childOver(arrow.to)];
    if (from === undefined || from === to) continue;
    if (to !== undefined) {
      const label = to === arrow.to ? arrow.label : `${arrow.label} → ${nameOf(chart, arrow.to)}`;
      link(from, to, from === arrow.from ? [label] : []);
    } else if (from === arrow.from) {
      const [, label = arrow.label, effect] = /^(.*): (next \w+|done)$/.exec(arrow.label) ?? [];
      const title = effect ?? (arrow.to === null ? "end" : `to ${nameOf(chart, arrow.to)}`);
      frames.set(`exit ${title}`, exit(title));
      link(from, `exit ${title}`, [label]);
    }
  }
  return links;
}

function frameOf(chart: Outline, id: number, isAcross: (depth: number) => boolean): Frame {
  const state = chart.states[id] ?? null;
  const frames = new Map<string, Frame>();
  chart.states.forEach(
    (own, child) => own.parent === id && frames.set(`${child}`, frameOf(chart, child, isAcross)),
  );
  const links = connect(chart, id, frames);

  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  const rankdir = isAcross(lineage(chart, id).length) ? "LR" : "TB";
  graph.setGraph({ rankdir, nodesep: 16, edgesep: 12, ranksep: 26 });
  frames.forEach(({ width, height }, key) => graph.setNode(key, { width, height }));
  links.forEach((labels, key) => {
    const [from = "", to = ""] = key.split("\n");
    graph.setEdge(from, to, {
      width: labelWidth(labels) + 4,
      height: LINE * labels.length,
      labelpos: "c",
    });
  });
  if (frames.size > 0) layout(graph);
  const { width = 0, height = 0 } = graph.graph();

  const children = [...frames].map(([key, frame]) => {
    const { x = 0, y = 0 } = graph.node(key);
    return { ...frame, x: x - frame.width / 2, y: y - frame.height / 2 };
  });
  const edges = graph.edges().map((ends) => {
    const { points = [], x = 0, y = 0, width = 0 } = graph.edge(ends);
    return { points, width, labels: links.get(`${ends.v}\n${ends.w}`) ?? [], at: { x, y } };
  });
  const inward = chart.arrows.filter(
    (own) => own.from === id && lineage(chart, own.to).includes(id),
  );
  const lines = inward.map((own) =>
    own.to === id ? `↻ ${own.label}` : `${own.label} → ${nameOf(chart, own.to)}`,
  );
  const title = state?.title ?? "";
  const top = id === 0 ? PAD : TITLE + LINE * lines.length;
  const outer =
    2 * PAD +
    Math.max(width, labelWidth(lines), widthOf([title], "600 13px") + (state?.is_first ? 12 : 0));
  const bottom = frames.size > 0 ? height + PAD : lines.length > 0 ? 4 : 0;
  return {
    x: 0,
    y: 0,
    width: outer,
    height: top + bottom,
    state,
    title,
    lines,
    children,
    edges,
    origin: { x: (outer - width) / 2, y: top },
  };
}

/** Each level can run down or across. It takes the mix that is largest in a panel of this shape. */
export function layOut(chart: Outline, aspect: number): Frame {
  const depth = Math.min(
    4,
    Math.max(...chart.states.map((_, id) => lineage(chart, id).length)) - 1,
  );
  const mixes = Array.from({ length: 2 ** depth }, (_, mix) =>
    frameOf(chart, 0, (level) => ((mix >> ((level - 1) % 4)) & 1) === 1),
  );
  const room = (frame: Frame) => Math.max(frame.width / aspect, frame.height);
  return mixes.reduce((best, frame) => (room(frame) < room(best) ? frame : best));
}

/** In a large chart, each part at the top is closed unless it is the one that is `open`. */
export function folded(chart: Outline, open: string | undefined): Outline {
  if (chart.states.length <= SMALL_CHART) return chart;
  const standIn = (state: number) => {
    const top = lineage(chart, state).at(-2) ?? state;
    return chart.states[top]?.path === open ? state : top;
  };
  const isClosed = (id: number) =>
    chart.states.some((_, inner) => inner !== id && standIn(inner) === id);
  const states = chart.states.map((own, id) => ({
    ...own,
    title: isClosed(id) ? `${own.title} …` : own.title,
    parent: standIn(id) === id ? own.parent : null,
  }));
  const arrows = chart.arrows.map((own) => ({
    ...own,
    from: standIn(own.from),
    to: own.to && standIn(own.to),
  }));
  return { states, arrows: arrows.filter((own) => own.from !== own.to || !isClosed(own.from)) };
}
