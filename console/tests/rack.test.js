// Two emulated boxes, driven from the page.

import assert from "node:assert/strict";
import { test } from "node:test";
import { button, card, eventually, field, figure, go, Lab } from "./lab.js";

/** Its animal never pokes, so each trial is a click's. */
const POKES = `format: 1
name: pokes
params: {drop: 5 ul}
inputs: [left, right]
outputs: {light: [left], reward: [water]}
states:
  session:
    trials: {count: 100}
    states:
      wait: {light: left, on: {left: paid}}
      paid: {reward: {water: drop}, on: {left.released: next_trial}}
simulate:
  wait: {press: right, mean: 1 h}
`;

test("boxes are started together, poked, stopped and collected", async (t) => {
  const lab = new Lab(t);
  lab.write("pokes.yaml", POKES);
  const agents = [];
  for (const name of ["box1", "box2"]) {
    const [agent, address] = await lab.start(
      /listening on (\S+)\n/,
      "box",
      "serve",
      "--simulate",
      "--dir",
      name,
      "--name",
      name,
      "--listen",
      "127.0.0.1:0",
    );
    lab.run("box", "pair", address, lab.run("box", "invite", "pc", "--dir", name).code);
    agents.push(agent);
  }
  const page = await lab.open((await lab.console()).address + "#rack");
  const [one, two, commands] = ["box1", "box2", "Commands"].map((name) => card(page, name));
  await commands.getByLabel("Experiment").selectOption("pokes.yaml");
  await commands.getByText("Parameters").click();
  await field(commands, "drop").fill("8 ul");
  await field(one, "Animal").fill("m 1");
  await button(one, "Start").click();
  await commands.getByRole("alert").filter({ hasText: "cannot be a name" }).waitFor();
  await field(one, "Animal").fill("m1");
  await field(two, "Animal").fill("m2");
  await button(page, "Choose all").click();
  await button(page, "Start 2 boxes").click();

  for (const [tile, trials] of [
    [one, 1],
    [two, 1],
    [two, 2],
  ]) {
    await button(tile, "Poke left").and(tile.locator(".lit")).click();
    await eventually("a trial", async () => (await figure(tile, "Trials")) === trials);
  }
  assert.deepEqual([await figure(one, "Water"), await figure(two, "Water")], [8, 16]);

  await button(one, "Stop").click();
  await button(page.getByRole("dialog"), "Stop").click();
  await one.getByText("Last: m1 in pokes, stopped").waitFor();
  await two.getByText("running").waitFor();
  await button(page, "Stop 1 box").click();
  await button(page.getByRole("dialog"), "Stop").click();
  await two.getByText("with 16 µl").waitFor();
  await button(page, "Collect").click();
  await two.getByText("Collected 1 recording.").waitFor();

  await lab.end(agents[0], "SIGKILL");
  await one.getByText("no answer", { exact: true }).waitFor();
  await two.getByText("idle").waitFor();
  await go(page, "Start");
  const link = await card(page, "Past runs").getByRole("link", { name: /m2/ }).getAttribute("href");
  const folder = ["data", ...link.split("/").slice(3, 5)].join("/");
  assert.equal(
    lab.table(folder, "events.tsv").filter((own) => own.trial_type === "poke").length,
    2,
  );
  assert.ok(lab.run("replay", folder).whole);
});
