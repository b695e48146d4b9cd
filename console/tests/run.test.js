// A rehearsal, steered from the page from its start to its report.

import assert from "node:assert/strict";
import { test } from "node:test";
import { arm, button, card, eventually, field, figure, go, HOSTILE, Lab } from "./lab.js";

const STUDY = `format: 1
name: study
params:
  gap: 300 ms  # between trials
  least: 1 s
inputs: [respond]
pipeline:
  alpha: {node: phase, channel: Oz, band: [8 Hz, 13 Hz], calibration: 10 s, stimulator: pulsepal}
  tidy:
    node: signal
    nodes: [{node: butterworth, low_pass: 5 Hz, order: 4}]
stimulators:
  pulsepal: {min_interval: least, max_pulses: 50, max_lateness: 50 ms, max_data_age: 400 ms}
states:
  session:
    parallel:
      task:
        trials: {count: 10000}
        states:
          ask: {mark: "<b>cue</b>", on: {respond: {record: {correct: trial != 2}, to: rest}}}
          rest: {after: {gap: next_trial}}
      tms:
        states:
          learn: {send: alpha.calibrate, on: {alpha.calibrated: wait}}
          wait: {on: {alpha.at_phase: {send: pulsepal.fire, to: recover}}}
          recover: {after: {1200 ms: wait}}
simulate:
  ask: {press: respond, mean: 250 ms}
`;

test("a run is started, watched and steered, and then replays", async (t) => {
  const lab = new Lab(t);
  lab.write("study.yaml", STUDY);
  const { address, ask, live } = await lab.console();
  const page = await lab.open(address);

  await t.test("the form is the experiment's, and the checker bars a mistake", async () => {
    await page.getByText("between trials").waitFor();
    await field(page, "gap").fill("soon");
    await page.getByRole("alert").filter({ hasText: "gap cannot be soon" }).waitFor();
    assert.ok(await button(page, "Rehearse").isDisabled());
    await field(page, "gap").fill("400 ms");
    await field(page, "Subject").fill(HOSTILE);
    await button(page, "Rehearse").click();
    await page.locator(".running").getByText(HOSTILE).waitFor();
  });

  await t.test("the chart moves, and trials are counted", async () => {
    for (const state of ["ask", "rest", "ask"])
      await page.locator(`.active[data-state="session.task.${state}"]`).waitFor();
    await eventually("trials", async () => (await figure(page, "Trials")) >= 4);
    assert.equal(await figure(page, "Median response"), 250);
    await card(page, "Event log").getByText("<b>cue</b>").first().waitFor();
  });

  await t.test("a parameter changes, a pause holds the task, and a note stays text", async () => {
    const params = card(page, "Parameters");
    assert.equal(await field(params, "least").count(), 0, "a limit of the interlock is offered");
    assert.equal((await ask("PATCH", "session", { set: ["least=10 ms"] })).status, 422);
    await field(params, "gap").fill("700 ms");
    await button(params, "Apply").click();
    await button(page, "Pause").click();
    await button(page, "Resume").waitFor();
    const before = await live();
    await field(page, "Note").fill(HOSTILE);
    await button(page, "Add note").click();
    await card(page, "Event log").getByText(HOSTILE).waitFor();
    await eventually("time to pass", async () => (await live()).now_s > before.now_s + 2);
    assert.equal((await live()).progress.trials, before.progress.trials);
    await button(page, "Resume").click();
    await eventually("trials", async () => (await live()).progress.trials > before.progress.trials);
  });

  await t.test(
    "signals are shown, and switching a low-pass off lets the alpha through",
    async () => {
      await go(page, "Signals");
      await card(page, "Channel quality")
        .getByText(/\d+ of \d+ good/)
        .waitFor();
      await page.getByRole("img", { name: "Scalp map" }).waitFor();
      await card(page, "Streams")
        .getByRole("row", { name: /simulated EEG 500.0 Hz/ })
        .waitFor();
      await card(page, "Nodes").getByRole("row", { name: /^tidy/ }).waitFor();
      const lossDb = async () => {
        const { raw, cleaned } = await ask("GET", "session/quality?channel=Oz");
        return raw.levels_db[10] - cleaned.levels_db[10];
      };
      // A fourth-order Butterworth filter takes 24 dB at twice its corner.
      assert.ok(Math.abs((await lossDb()) - 24) < 4);
      await go(page, "Brain");
      await page.getByRole("switch", { name: "low-pass in tidy" }).click();
      await page.getByRole("switch", { name: "low-pass in tidy", checked: false }).waitFor();
      await eventually("the raw spectrum", async () => Math.abs(await lossDb()) < 0.5);
    },
  );

  await t.test("the cortex has activity and a network, and turns", async () => {
    await card(page, "Key").getByText("nAm²").waitFor();
    const label = page.locator(".place").first();
    const before = await label.boundingBox();
    const { x, y } = await page.getByRole("img", { name: /^Cortex/ }).boundingBox();
    await page.mouse.move(x + 50, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + 250, y + 50);
    await page.mouse.up();
    await eventually("a turn", async () => Math.abs((await label.boundingBox()).x - before.x) > 20);
  });

  let given;
  await t.test("pulses come only between arming and the stop button", async () => {
    await go(page, "Stimulation");
    await card(page, "Refusals").getByText("the stimulator is not armed").waitFor();
    await button(page, "Arm…").click();
    await page.keyboard.press("Enter");
    assert.equal(await figure(page, "Given"), 0);
    await arm(page);
    await eventually("phases", async () => (await figure(page, "Pulses judged")) >= 3);
    await go(page, "Task");
    // It is within reach even behind a question.
    await button(page, "Stop the run").click();
    await button(page, "Stop stimulation").click();
    await button(page, "Stop stimulation").filter({ hasText: "disarmed" }).waitFor();
    const [{ pulses_left }] = (await live()).stimulators;
    given = 50 - pulses_left;
    await button(page.getByRole("dialog"), "Stop").click();
  });

  await t.test("the report shows the subject as text, and the log has every action", async () => {
    const [report] = await Promise.all([
      page.context().waitForEvent("page"),
      page.getByRole("link", { name: "Open the report" }).click(),
    ]);
    await report.getByText(`Subject ${HOSTILE}`).waitFor();
    await report.getByText(`the operator noted: ${HOSTILE}`).waitFor();
    await report.getByText("butterworth in tidy is switched off").waitFor();
    await go(page, "Start");
    await card(page, "Past runs").getByText(HOSTILE).waitFor();
    for (const own of [page, report]) assert.equal(await own.locator("img[src=x]").count(), 0);

    const { subject_folder, run } = (await ask("GET", "status")).last.report;
    const folder = `data/${subject_folder}/${run}`;
    const events = lab.table(folder, "events.tsv");
    const actions = events.filter((own) => own.source === "operator");
    assert.deepEqual(actions.map((own) => own.trial_type).sort(), [
      "note",
      "parameter",
      "pulsepal.arm",
      "pulsepal.disarm",
      "task.pause",
      "task.resume",
      "tidy.switch",
    ]);
    const rests = events
      .filter((own) => own.trial_type === "session.task.rest")
      .map((own) => +own.duration);
    assert.deepEqual([rests[0], rests.at(-2)], [0.4, 0.7]);
    const at = (name) => +actions.find((own) => own.trial_type === name).onset;
    const fired = lab.table(folder, "pulses.tsv").filter((own) => own.status === "fired");
    assert.ok(fired.length >= 3 && fired.length <= given);
    assert.ok(
      fired.every(
        (own) => own.onset > at("pulsepal.arm") && own.onset < at("pulsepal.disarm") + 0.05,
      ),
    );
    const replayed = lab.run("replay", folder);
    assert.deepEqual([replayed.pulses, replayed.whole], [fired.length, true]);
  });
});

test("a fast rehearsal leads to its report, and a run that cannot start says why", async (t) => {
  const lab = new Lab(t);
  const page = await lab.open((await lab.console()).address);
  await page.getByText("The simulated participant did 400 trials").waitFor();
  await button(page, "Rehearse fast").click();
  await card(page, "Last run").getByText("Trials: 400 completed").waitFor();
  await page.getByLabel("Experiment").selectOption("alpha-tms");
  await button(page, "Run").click();
  await page.getByRole("alert").filter({ hasText: "A run needs a subject" }).waitFor();
  await field(page, "Subject").fill("--arm");
  await button(page, "Run").click();
  await page
    .getByRole("alert")
    .filter({ hasText: "pulsepal has no serial port" })
    .first()
    .waitFor();
});
