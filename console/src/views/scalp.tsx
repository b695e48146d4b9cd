import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Scalp } from "../answers";
import { unpack } from "../api";
import { heat } from "../parts/bands";

function painted({ side, rms_uv }: Scalp): { picture: string; mostUv: number } {
  const values = unpack(rms_uv);
  const mostUv = Math.max(...values);
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const pixels = Uint8ClampedArray.from([...values].flatMap((own) => [...heat(own / mostUv), 255]));
  canvas.getContext("2d")?.putImageData(new ImageData(pixels, side), 0, 0);
  return { picture: canvas.toDataURL(), mostUv };
}

/** Seen from above, with the nose up. */
export function ScalpMap({ scalp }: { scalp: Scalp }): VNode {
  const { picture, mostUv } = useMemo(() => painted(scalp), [scalp]);
  return (
    <div class="scalp">
      <svg viewBox="-115 -118 230 226" role="img" aria-label="Scalp map">
        <clipPath id="head">
          <circle r={100} />
        </clipPath>
        <image href={picture} x={-100} y={-100} width={200} height={200} clip-path="url(#head)" />
        <circle class="outline" r={100} />
        <path
          class="outline"
          d="M-12,-99 L0,-114 L12,-99 M-99,-16 C-114,-18 -114,22 -98,20 M99,-16 C114,-18 114,22 98,20"
        />
        {scalp.electrodes.map(([x, y]) => (
          <circle cx={100 * x} cy={-100 * y} r={1.8} />
        ))}
      </svg>
      <p class="legend">
        0 <i class="ramp" /> {mostUv.toFixed(1)} µV RMS
      </p>
    </div>
  );
}
