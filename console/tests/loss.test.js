// What becomes of a run when its page or its console is lost.

import assert from "node:assert/strict";
import { test } from "node:test";
import { arm, button, eventually, Lab } from "./lab.js";

const TICKER = `format: 1
name: ticker
stimulators:
  pulsepal: {min_interval: 100 ms, max_pulses: 10000, max_lateness: 100 ms}
states:
  session:
    after: {5 min: end}
    states:
      tick: {send: pulsepal.fire, after: {250 ms: tick}}
`;

async function started(lab) {
  lab.write("ticker.yaml", TICKER);
  const own = await lab.console();
  assert.equal((await own.ask("POST", "session", { experiment: "ticker.yaml" })).status, 200);
  await own.live();
  return own;
}

const state = async (own) => (await own.live()).stimulators[0].state;
const disarmed = (own) => eventually("disarming", async () => (await state(own)) === "disarmed");

async function wait(own, seconds) {
  const { now_s } = await own.live();
  await eventually("time to pass", async () => (await own.live()).now_s > now_s + seconds);
}

function assertUndisturbed(lab, folder, losses) {
  const events = lab.table(folder, "events.tsv");
  const pauses = events.filter((own) => own.trial_type === "paused").length;
  const ticks = events.filter((own) => own.trial_type === "session.tick").slice(0, -1);
  assert.ok(ticks.length > 12 && ticks.filter((own) => own.duration !== "0.25").length <= pauses);
  assert.equal(events.filter((own) => own.trial_type === "console_lost").length, losses);
  assert.ok(lab.run("replay", folder).whole);
}

test("a page that freezes or closes disarms what it armed, whoever else is watching", async (t) => {
  const lab = new Lab(t);
  const own = await started(lab);
  const [page, bystander] = [await lab.open(own.address), await lab.open(own.address)];
  await arm(page);
  await bystander.reload();
  await wait(own, 4);
  assert.equal(await state(own), "armed");

  const tools = await page.context().newCDPSession(page);
  await tools.send("Debugger.enable");
  await tools.send("Debugger.pause");
  await disarmed(own);
  await tools.send("Debugger.resume");
  await page.getByRole("alert").filter({ hasText: "was silent for 3 s" }).waitFor();
  await wait(own, 1);
  assert.equal(await state(own), "disarmed");

  await arm(page);
  await bystander.keyboard.press("Escape");
  await disarmed(own);
  await arm(page);
  await own.ask("POST", "session/actions", { action: "pause" });
  await disarmed(own);
  await own.ask("POST", "session/actions", { action: "resume" });
  await wait(own, 1);
  assert.equal(await state(own), "disarmed");
  assert.deepEqual(await own.ask("GET", "runs"), { status: 200 }, "a run that goes on is listed");
  await arm(page);
  await page.goto("about:blank");
  await disarmed(own);
  assertUndisturbed(lab, await own.stop(), 1);
});

test("a console that hangs shows as stale, and one that is killed leaves the run to the next", async (t) => {
  const lab = new Lab(t);
  const first = await started(lab);
  const page = await lab.open(first.address);
  await arm(page);
  const stale = page.getByRole("alert").filter({ hasText: "Stale" });
  first.child.kill("SIGSTOP");
  await stale.filter({ hasText: /no data for [5-9] s/ }).waitFor();
  await button(page, "Stop stimulation").filter({ hasText: "state unknown" }).waitFor();
  first.child.kill("SIGCONT");
  await stale.waitFor({ state: "detached" });
  assert.equal(await state(first), "disarmed");

  await arm(page);
  await lab.end(first.child, "SIGKILL");
  const second = await lab.console("console", "--port", new URL(first.address).port);
  await stale.filter({ hasText: "Open the new address" }).waitFor();
  await disarmed(second);
  const folder = await second.stop();
  assertUndisturbed(lab, folder, 2);
});

test("a run with --console that was armed at its start stays armed without a page", async (t) => {
  const lab = new Lab(t);
  lab.write("ticker.yaml", TICKER);
  const own = await lab.console("run", "ticker.yaml", "--simulate", "--console=0", "--out", "out");
  const page = await lab.open(own.address);
  await page.locator('.active[data-state="session.tick"]').waitFor();
  await page.close();
  await wait(own, 4);
  assert.equal(await state(own), "armed");
  assert.equal((await own.ask("POST", "session", { experiment: "flanker" })).status, 409);
  await lab.end(own.child, "SIGINT");
  assertUndisturbed(lab, "out", 0);
});
