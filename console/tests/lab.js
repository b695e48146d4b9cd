// An empty working folder, the binary, and Chromium.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

const ROOT = resolve(import.meta.dirname, "../..");
const BINARY = process.env.SYNLOOP_TEST_BINARY ?? join(ROOT, "target/debug/synloop");
const PATIENCE_MS = 90_000;

export const HOSTILE = "<img src=x onerror=document.title='run'>7";

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const paths = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  return process.env.SYNLOOP_TEST_CHROMIUM ?? paths.find(existsSync);
}

/** Waits for something that must come, however slow the machine. */
export async function eventually(what, look) {
  for (const began = Date.now(); Date.now() - began < PATIENCE_MS; await sleep(50)) {
    const found = await look();
    if (found) return found;
  }
  assert.fail(`waited in vain for ${what}`);
}

export class Lab {
  folder = mkdtempSync(join(tmpdir(), "synloop-"));
  children = [];
  /** What pages threw, broke of their policy, or asked of another host. */
  complaints = [];

  /** All that it starts ends with the test. */
  constructor(test) {
    const env = {
      ...process.env,
      LSLAPICFG: join(ROOT, "tests/lsl-loopback.cfg"),
      SYNLOOP_RACK: this.path("rack.json"),
    };
    this.options = { cwd: this.folder, env, encoding: "utf8" };
    test.after(async () => {
      await this.browser?.close();
      for (const child of this.children.reverse()) await this.end(child, "SIGINT");
      rmSync(this.folder, { recursive: true });
      assert.deepEqual(this.complaints, []);
    });
  }

  path(...parts) {
    return join(this.folder, ...parts);
  }

  write(name, text) {
    writeFileSync(this.path(name), text);
  }

  table(...parts) {
    const [head, ...rows] = readFileSync(this.path(...parts), "utf8")
      .trimEnd()
      .split("\n")
      .map((line) => line.split("\t"));
    return rows.map((row) => Object.fromEntries(head.map((name, at) => [name, row[at]])));
  }

  run(...words) {
    const { status, stdout, stderr } = spawnSync(BINARY, [...words, "--json"], this.options);
    assert.equal(status, 0, stderr);
    return JSON.parse(stdout);
  }

  /** Starts a command, and gives it with the first thing that it prints of this pattern. */
  async start(pattern, ...words) {
    const child = spawn(BINARY, words, { ...this.options, stdio: ["ignore", "pipe", "pipe"] });
    this.children.push(child);
    let printed = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => (printed += text));
    await eventually(`${words}`, () => pattern.test(printed) || child.exitCode !== null);
    assert.match(printed, pattern);
    return [child, pattern.exec(printed)[1]];
  }

  async end(child, signal) {
    if (child.exitCode !== null || child.signalCode !== null) return;
    child.kill("SIGCONT");
    child.kill(signal);
    await once(child, "exit");
  }

  async console(...words) {
    const [child, address] = await this.start(
      /(http:\S+)\n/,
      ...(words.length ? words : ["console", "--port", "0"]),
    );
    const { origin, searchParams } = new URL(address);
    const ask = async (method, route, body) => {
      const headers = {
        Authorization: `Bearer ${searchParams.get("token")}`,
        "Content-Type": "application/json",
      };
      const response = await fetch(`${origin}/api/${route}`, {
        method,
        headers,
        body: JSON.stringify(body),
      });
      return { status: response.status, ...(await response.json()) };
    };
    const live = () =>
      eventually("the run", () =>
        ask("GET", "session/live").then((own) => own.status === 200 && own),
      );
    /** Stops the run, and gives its folder. */
    const stop = async () => {
      await ask("DELETE", "session");
      const last = await eventually("the end", () =>
        ask("GET", "status").then((own) => !own.session && own.last),
      );
      assert.equal(last.error, null);
      return join("data", last.report.subject_folder, last.report.run);
    };
    return { child, address, ask, live, stop };
  }

  async open(address, options = {}) {
    this.browser ??= await chromium.launch({
      executablePath: findChromium(),
      args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
    });
    const context = await this.browser.newContext({
      viewport: { width: 1280, height: 800 },
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    context.on("weberror", (error) => this.complaints.push(error.error().stack));
    context.on(
      "console",
      (own) => own.text().includes("Content Security") && this.complaints.push(own.text()),
    );
    context.on(
      "request",
      (own) => !/^(http:..127.0.0.1:|data:)/.test(own.url()) && this.complaints.push(own.url()),
    );
    const page = await context.newPage();
    await page.goto(address);
    return page;
  }
}

export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const field = (within, name) => within.getByLabel(name, { exact: true });
export const card = (page, name) => page.getByRole("region", { name, exact: true });
export const go = (page, name) => page.getByRole("navigation").getByRole("link", { name }).click();
export const figure = async (within, name) => parseFloat(await field(within, name).textContent());

export async function arm(page) {
  await go(page, "Stimulation");
  await button(page, "Arm…").click();
  await button(page.getByRole("dialog"), "Arm").click();
  await field(page, "State of pulsepal")
    .filter({ hasText: /^Armed$/ })
    .waitFor();
}
