// Who the server refuses.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { test } from "node:test";
import { Lab } from "./lab.js";

const ROUTES = readFileSync(new URL("../../src/console/routes.rs", import.meta.url), "utf8");
const MANUAL = readFileSync(new URL("../../docs/console.md", import.meta.url), "utf8");

test("nothing is served without the token, to another site, or under another name", async (t) => {
  const lab = new Lab(t);
  lab.write("report.html", "not a run's");
  const { address, ask } = await lab.console();
  const { hostname, port, origin, search } = new URL(address);
  const statusOf = async (path, headers = {}, method = "GET") => {
    const [response] = await once(
      request({ hostname, port, path, method, headers }).end(),
      "response",
    );
    return response.resume().statusCode;
  };
  assert.equal(hostname, "127.0.0.1");

  const routes = [...ROUTES.split("pub fn router")[0].matchAll(/\.route\(\s*"([^"]+)"/g)].map(
    ([, route]) => `/api${route}`,
  );
  assert.ok(routes.length > 10);
  for (const route of routes)
    assert.ok(
      MANUAL.includes(
        route.replace(/\{(\w+)\}/g, (_, name) => name.toUpperCase()).replace("LOOK", "live"),
      ),
      route,
    );
  for (const path of [
    "/",
    "/api/",
    "/api/unknown",
    ...routes.map((own) => own.replace(/\{\w+\}/g, "live")),
  ]) {
    for (const method of ["GET", "POST", "PATCH", "DELETE"]) {
      assert.equal(await statusOf(path, {}, method), 401, `${method} ${path}`);
      assert.equal(await statusOf(`${path}?token=`, { Authorization: "Bearer 0" }, method), 401);
    }
  }

  const status = `/api/status${search}`;
  assert.deepEqual(
    [await statusOf(`/${search}`), await statusOf(status, { Origin: origin })],
    [200, 200],
  );
  for (const Origin of [
    "http://example.org",
    "null",
    `http://${hostname}:1`,
    `${origin}.example.org`,
  ]) {
    assert.equal(await statusOf(status, { Origin }), 403, Origin);
  }
  const rebound = { Host: `example.org:${port}`, Origin: `http://example.org:${port}` };
  assert.deepEqual(
    [await statusOf(status, rebound), await statusOf("/console.js", rebound)],
    [403, 403],
  );

  lab.run("run", "go-nogo", "--simulate", "--fast", "--set", "trials=10");
  assert.equal(await statusOf(`/api/runs/%2E%2E/%2E/report.html${search}`), 404);
  assert.equal((await ask("POST", "session/actions", { action: "disarm" })).status, 409);
});
