// The task at work, and what the operator can do to it.

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { LogRow, Trial } from "../answers";
import { act, ask } from "../api";
import { clock, duration, median, NONE, volume } from "../format";
import { asSet, type Changes, ParamFields } from "../parts/choice";
import { Card, Confirm, Figure, Segments, useAttempt } from "../parts/controls";
import { Plot } from "../parts/plot";
import { Ports } from "../parts/ports";
import type { Run } from "../run";
import { Chart } from "./chart";

const RUNNING_TRIALS = 20;
const ROWS_SHOWN = 80;

function accuracy(trials: Trial[]): number | null {
  const scored = trials.filter((trial) => trial.correct !== null);
  return scored.length > 0
    ? (100 * scored.filter((trial) => trial.correct).length) / scored.length
    : null;
}

function performance(trials: Trial[]) {
  const numbers = trials.map((_, at) => at + 1);
  const times = (isError: boolean) =>
    trials.map(({ correct, response_time_s }) =>
      (correct === false) === isError ? response_time_s : null,
    );
  return {
    percent: accuracy(trials),
    median_s: median(trials.flatMap((trial) => trial.response_time_s ?? [])),
    running: [
      numbers,
      numbers.map((end) => accuracy(trials.slice(Math.max(0, end - RUNNING_TRIALS), end))),
    ] as [number[], (number | null)[]],
    times: [numbers, times(false), times(true)] as [number[], ...(number | null)[][]],
  };
}

function Trials({ run }: { run: Run }): VNode {
  const { percent, median_s, running, times } = useMemo(
    () => performance(run.trials),
    [run.trials],
  );
  const { progress, task, stimulators } = run.live;
  return (
    <Card
      title="Progress"
      tools={task.block !== null && <span class="tag">block {task.block}</span>}
    >
      <div class="figures">
        <Figure label="Trials">{progress.trials}</Figure>
        <Figure label="Correct">{percent === null ? NONE : `${percent.toFixed(0)} %`}</Figure>
        <Figure label="Median response">{duration(median_s)}</Figure>
        {run.setup.has_box && <Figure label="Water">{volume(progress.water_ul)}</Figure>}
        {stimulators.length > 0 && (
          <Figure label="Pulses">{stimulators.reduce((sum, own) => sum + own.given, 0)}</Figure>
        )}
      </div>
      {run.trials.length > 1 && (
        <div class="pair">
          {percent !== null && (
            <Plot
              label="Running accuracy"
              xLabel="Trial"
              yLabel={`% of last ${RUNNING_TRIALS}`}
              yRange={[0, 100]}
              series={[{ colour: "data" }]}
              data={running}
            />
          )}
          {median_s !== null && (
            <Plot
              label="Response times"
              xLabel={percent === null ? "Trial" : "Trial (errors in red)"}
              yLabel="Response (s)"
              series={[
                { colour: "data", isDots: true },
                { colour: "fault", isDots: true },
              ]}
              data={times}
            />
          )}
        </div>
      )}
      {run.live.dropped > 0 && (
        <p class="quiet">
          This page missed {run.live.dropped} events, so its counts may be low. The recording has
          them all.
        </p>
      )}
    </Card>
  );
}

function Parameters({ run }: { run: Run }): VNode | null {
  const [changes, setChanges] = useState<Changes>({});
  const attempt = useAttempt();
  const live = run.setup.params.filter((own) => own.is_live);
  const params = live.map((own) => ({
    ...own,
    hint: null,
    value: run.live.task.params[own.name] ?? own.value,
  }));
  const apply = () =>
    attempt.run(() => ask("PATCH", "session", { set: asSet(changes) }).then(() => setChanges({})));
  if (params.length === 0) return null;
  const button = (
    <button
      class="primary"
      disabled={asSet(changes).length === 0 || attempt.isBusy}
      onClick={apply}
    >
      Apply
    </button>
  );
  return (
    <Card title="Parameters" class="live-params" tools={button}>
      <ParamFields params={params} changes={changes} onChange={setChanges} />
      {attempt.failure}
    </Card>
  );
}

function Rows({ rows }: { rows: LogRow[] }): VNode {
  const row = ({ number, time_s, kind, name, text, is_notable }: LogRow) => {
    const isSentence = kind === "notice" || kind === "fault" || name.endsWith(".switch");
    return (
      <li title={name} key={number} class={`${kind} ${is_notable ? "notable" : ""}`}>
        <time>
          {clock(time_s)}.{Math.floor(Math.max(0, time_s) * 10) % 10}
        </time>
        <small>{name === "note" && kind === "notice" ? name : kind}</small>
        <span>
          {kind === "enter" ? name.split(".").at(-1) : !isSentence && `${name} `}
          <span class={isSentence ? "" : "quiet"}>{text}</span>
        </span>
      </li>
    );
  };
  return <ol class="rows">{rows.slice(-ROWS_SHOWN).reverse().map(row)}</ol>;
}

function Log({ run }: { run: Run }): VNode {
  const [isAll, setAll] = useState(true);
  const [text, setText] = useState("");
  const attempt = useAttempt();
  const rows = isAll ? run.log : run.notable;
  const note = (event: Event) => {
    event.preventDefault();
    attempt.run(() => act({ action: "note", text }).then(() => setText("")));
  };
  const filter = (
    <Segments
      label="Events shown"
      options={[
        ["All", true],
        ["Notable", false],
      ]}
      value={isAll}
      onChange={setAll}
    />
  );
  return (
    <Card title="Event log" class="log" tools={filter}>
      <form class="buttons" onSubmit={note}>
        <input
          aria-label="Note"
          placeholder="A note for the recording"
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <button disabled={!text.trim() || attempt.isBusy}>Add note</button>
      </form>
      {attempt.failure}
      {useMemo(
        () => (
          <Rows rows={rows} />
        ),
        [rows],
      )}
    </Card>
  );
}

export function TaskView({ run }: { run: Run }): VNode {
  const [isAsking, setAsking] = useState(false);
  const attempt = useAttempt();
  const { progress, task, log } = run.live;
  const passed = log.filter((row) => row.kind === "enter" && row.time_s > run.live.now_s - 0.5);
  const tools = (
    <div class="buttons">
      <button
        class={progress.paused ? "primary" : ""}
        onClick={() => attempt.run(() => act({ action: progress.paused ? "resume" : "pause" }))}
      >
        {progress.paused ? "Resume" : "Pause"}
      </button>
      <button onClick={() => setAsking(true)}>Stop the run</button>
    </div>
  );
  return (
    <div class="columns task fill">
      <Card title="State chart" class={progress.paused ? "paused" : ""} tools={tools}>
        {attempt.failure}
        <Chart
          chart={run.setup.chart}
          active={task.active}
          passed={passed.map((row) => row.name)}
        />
        <Ports
          progress={progress}
          onPoke={(port) => attempt.run(() => act({ action: "poke", port }))}
        />
      </Card>
      <div class="stack">
        <Trials run={run} />
        <Parameters run={run} />
        <Log run={run} />
      </div>
      {isAsking && (
        <Confirm
          title="Stop the run?"
          verb="Stop"
          onClose={() => setAsking(false)}
          onYes={() => attempt.run(() => ask("DELETE", "session"))}
        >
          <p>All up to now is kept, and the report is written. The run cannot be taken up again.</p>
        </Confirm>
      )}
    </div>
  );
}
