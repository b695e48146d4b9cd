// The bands of the EEG, and the colours of amplitude.

export interface Band {
  name: string;
  low_hz: number;
  high_hz: number;
  /** Of an edge that peaks in it. */
  colour: string;
}

export const ALPHA: Band = { name: "Alpha", low_hz: 8, high_hz: 13, colour: "#12a5b8" };
export const BANDS: Band[] = [
  { name: "Delta", low_hz: 1, high_hz: 4, colour: "#8a5cf0" },
  { name: "Theta", low_hz: 4, high_hz: 8, colour: "#2f6fed" },
  ALPHA,
  { name: "Beta", low_hz: 13, high_hz: 30, colour: "#3fae3a" },
  { name: "Gamma", low_hz: 30, high_hz: 45, colour: "#e0459b" },
];
export const BAND_OPTIONS = BANDS.map((band) => [band.name, band] as const);

export type Rgb = [number, number, number];

/** From cortex grey through amber to deep red; `.ramp` in the style sheet has the same stops. */
const HEAT: Rgb[] = [
  [214, 218, 224],
  [250, 214, 120],
  [240, 130, 45],
  [186, 32, 40],
];

export function heat(share: number): Rgb {
  const place = Math.min(0.9999, Math.max(0, share || 0)) * (HEAT.length - 1);
  const [from, to] = HEAT.slice(Math.floor(place)) as [Rgb, Rgb];
  return from.map((own, at) => own + (place % 1) * ((to[at] ?? own) - own)) as Rgb;
}
