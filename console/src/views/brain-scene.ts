// The cortex in three dimensions, in metres: x to the right, y to the front, z up.

import {
  BufferAttribute,
  BufferGeometry,
  Color,
  ConeGeometry,
  DirectionalLight,
  Group,
  HemisphereLight,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  PerspectiveCamera,
  QuadraticBezierCurve3,
  Scene,
  SphereGeometry,
  SRGBColorSpace,
  TubeGeometry,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { Cortex, Network } from "../answers";
import { unpack } from "../api";
import { BANDS, heat } from "../parts/bands";
import type { Size } from "../parts/size";

const CENTRE = new Vector3(0, -0.018, 0.012);
const DISTANCE_M = 0.36;
const NODE_M = [0.0015, 0.005] as const;
const EDGE_M = [0.0002, 0.0015] as const;
const NO_BAND = "#7d8796";

export type Direction = readonly [number, number, number];

export interface Tag {
  name: string;
  x: number;
  y: number;
}

type Solid = Mesh<BufferGeometry, MeshLambertMaterial>;

const between = ([least, most]: readonly [number, number], share: number) =>
  least + (most - least) * (share || 0);

export class BrainScene {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new PerspectiveCamera(28, 1, 0.01, 2);
  private readonly controls: OrbitControls;
  private readonly surface = new BufferGeometry();
  private readonly glass = new MeshLambertMaterial({
    vertexColors: true,
    transparent: true,
    depthWrite: false,
  });
  private readonly network = new Group();
  private regions: Cortex["regions"] = [];
  private places: { name: string; at: Vector3 }[] = [];
  private size: Size = { width: 1, height: 1 };
  private frame = 0;

  /** It throws if the browser has no WebGL. `onDrawn` gets where the nodes are on the screen. */
  constructor(
    canvas: HTMLCanvasElement,
    private readonly onDrawn: (tags: Tag[]) => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, alpha: true, antialias: true });
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, canvas);
    Object.assign(this.controls, {
      enablePan: false,
      minDistance: 0.15,
      maxDistance: 0.8,
      target: CENTRE.clone(),
    });
    this.controls.addEventListener("change", () => this.redraw());
    const lamp = new DirectionalLight("#fff", 2.1);
    lamp.position.set(-0.4, 0.6, 1);
    this.camera.add(lamp, lamp.target);
    const sky = new HemisphereLight("#fff", "#889", 1.1);
    sky.position.set(0, 0, 1);
    // Depth alone is drawn first, so that only the nearest fold is blended over the network.
    const depth = new Mesh(
      this.surface,
      new MeshBasicMaterial({ colorWrite: false, transparent: true }),
    );
    const shell = Object.assign(new Mesh(this.surface, this.glass), { renderOrder: 1 });
    this.scene.add(this.camera, sky, this.network, depth, shell);
  }

  lookFrom(direction: Direction): void {
    this.camera.position.copy(new Vector3(...direction).setLength(DISTANCE_M).add(CENTRE));
    this.controls.update();
  }

  resize(size: Size): void {
    this.size = size;
    this.renderer.setPixelRatio(Math.min(2, devicePixelRatio));
    this.renderer.setSize(size.width, size.height, false);
    this.camera.aspect = size.width / (size.height || 1);
    this.camera.zoom = Math.min(1, this.camera.aspect);
    this.camera.updateProjectionMatrix();
    this.redraw();
  }

  setOpacity(opacity: number): void {
    this.glass.opacity = opacity;
    this.redraw();
  }

  setCortex({ positions_m, triangles, regions }: Cortex): void {
    const positions = unpack(positions_m);
    this.regions = regions;
    this.surface.dispose();
    this.surface.setAttribute("position", new BufferAttribute(positions, 3));
    this.surface.setAttribute("color", new BufferAttribute(new Float32Array(positions.length), 3));
    this.surface.setIndex(triangles).deleteAttribute("normal");
    this.surface.computeVertexNormals();
    this.surface.computeBoundingSphere();
    this.setActivity([]);
  }

  /** From 0 to 1 for each region. */
  setActivity(shares: number[]): void {
    const colours = this.surface.attributes.color;
    if (!colours) return;
    const paint = (share: number, sources: Iterable<number>) => {
      const [r, g, b] = heat(share);
      const colour = new Color().setRGB(r / 255, g / 255, b / 255, SRGBColorSpace);
      for (const source of sources) colours.setXYZ(source, colour.r, colour.g, colour.b);
    };
    paint(0, new Array<number>(colours.count).keys());
    this.regions.forEach(({ sources }, at) => paint(shares[at] ?? 0, sources));
    colours.needsUpdate = true;
    this.redraw();
  }

  private add(geometry: BufferGeometry, colour: string): Solid {
    const mesh = new Mesh(
      geometry,
      new MeshLambertMaterial({ color: colour, emissive: colour, emissiveIntensity: 0.3 }),
    );
    this.network.add(mesh);
    return mesh;
  }

  /** It bows to its own right, so that the two ways between a pair lie apart. */
  private addEdge(
    from: Vector3,
    to: Vector3,
    share: number,
    colour: string,
    isDirected: boolean,
  ): void {
    const bow = to
      .clone()
      .sub(from)
      .cross(new Vector3(0.3, 0.2, 1))
      .multiplyScalar(0.12);
    const curve = new QuadraticBezierCurve3(from, from.clone().lerp(to, 0.5).add(bow), to);
    const radius = between(EDGE_M, share);
    this.add(new TubeGeometry(curve, 16, radius, 6), colour);
    if (!isDirected) return;
    const tip = this.add(new ConeGeometry(radius * 1.8 + 0.0005, radius * 4 + 0.002, 8), colour);
    tip.position.copy(curve.getPoint(0.72));
    tip.quaternion.setFromUnitVectors(new Vector3(0, 1, 0), curve.getTangent(0.72));
  }

  /** Only edges with at least `least` of the strongest's strength are drawn. */
  setNetwork(network: Network | null, least: number, nodeColour: string): void {
    for (const { geometry, material } of this.network.children as Solid[]) {
      geometry.dispose();
      material.dispose();
    }
    this.network.clear();
    const { nodes = [], edges = [], is_directed = false } = network ?? {};
    const places = nodes.map(({ place_m }) => place_m && new Vector3(...place_m));
    const mostOutflow = Math.max(...nodes.map((own) => own.outflow));
    this.places = nodes.flatMap(({ name, outflow }, index) => {
      const at = places[index];
      if (!at) return [];
      this.add(
        new SphereGeometry(between(NODE_M, outflow / mostOutflow), 20, 14),
        nodeColour,
      ).position.copy(at);
      return [{ name, at }];
    });
    for (const { from, to, strength, hz } of edges) {
      const [start, end, share] = [places[from], places[to], strength / (edges[0]?.strength ?? 1)];
      const band = hz === null ? null : (BANDS.find((own) => hz < own.high_hz) ?? BANDS.at(-1));
      if (start && end && share >= least)
        this.addEdge(start, end, share, band?.colour ?? NO_BAND, is_directed);
    }
    this.redraw();
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.renderer.render(this.scene, this.camera);
      const { width, height } = this.size;
      const tag = ({ name, at }: { name: string; at: Vector3 }) => {
        const { x, y } = at.clone().project(this.camera);
        return { name, x: ((1 + x) * width) / 2, y: ((1 - y) * height) / 2 };
      };
      this.onDrawn(this.places.map(tag));
    });
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.controls.dispose();
    this.renderer.dispose();
    // A browser has room for only a few.
    this.renderer.forceContextLoss();
  }
}
