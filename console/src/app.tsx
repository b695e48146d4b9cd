// The frame around the views: the tabs, the state of the link, alarms, and the stop button.

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Status } from "./answers";
import { Refusal, usePoll } from "./api";
import { clock, sentence } from "./format";
import { Empty } from "./parts/controls";
import { type Run, useRun } from "./run";
import { StopButton } from "./stop";
import { ThemeContext, useTheme } from "./theme";
import { BrainView } from "./views/brain";
import { RackView } from "./views/rack";
import { SignalsView } from "./views/signals";
import { LastRun, StartView } from "./views/start";
import { StimulationView } from "./views/stimulation";
import { TaskView } from "./views/task";

const VIEWS = ["start", "task", "signals", "brain", "stimulation", "rack"];
const STALE_MS = 1500;

function useView(): string | undefined {
  const [, setHash] = useState(location.hash);
  useEffect(() => addEventListener("hashchange", () => setHash(location.hash)), []);
  return VIEWS.find((name) => location.hash === `#${name}`);
}

/** Staleness must show even when nothing arrives. */
function useTick(): void {
  const [, setNow] = useState(0);
  useEffect(() => void setInterval(() => setNow(performance.now()), STALE_MS / 3), []);
}

function RunView({ view, run, status }: { view: string; run: Run | null; status: Status }): VNode {
  if (!run && status.session) {
    return (
      <Empty title="One moment">
        The run is starting, is rehearsing in virtual time, or is writing its report.
      </Empty>
    );
  }
  if (!run) {
    return (
      <div class="narrow">
        {status.last && <LastRun last={status.last} />}
        <Empty title="Nothing is running">
          Choose an experiment under <a href="#start">Start</a>.
        </Empty>
      </div>
    );
  }
  if (view === "task") return <TaskView run={run} />;
  if (view === "stimulation") return <StimulationView run={run} />;
  if (!run.setup.has_eeg) return <Empty title="This run has no EEG" />;
  return view === "brain" ? <BrainView run={run} /> : <SignalsView run={run} />;
}

function Alarm({ run }: { run: Run }): VNode | null {
  const [seen, setSeen] = useState(0);
  const faults = run.notable.filter((row) => row.kind === "fault" && row.number > seen);
  const last = faults.at(-1);
  if (!last) return null;
  return (
    <div class="banner fault" role="alert">
      <span>
        <b>Fault at {clock(last.time_s)}.</b> {sentence(last.text)}.
        {faults.length > 1 && ` The log has ${faults.length - 1} more.`}
      </span>
      <button onClick={() => setSeen(last.number)}>Dismiss</button>
    </div>
  );
}

function whyStale(error: unknown, status: Status | null): string {
  if (error instanceof Refusal && error.status === 401) {
    return "The console was started again. Open the new address that it printed.";
  }
  if (!error) return "The run does not answer. Trying again.";
  return status?.can_start === false
    ? "If the run has ended, its terminal names the report. Trying to reconnect."
    : "A run goes on without this page, but is disarmed if this page armed it. Trying to reconnect.";
}

export function App(): VNode {
  const [theme, toggleTheme] = useTheme();
  const { answer: status, heardAt, error } = usePoll<Status>(() => "status", 400);
  const run = useRun(status?.session ?? null);
  const view = useView() ?? (status?.session ? "task" : "start");
  const silentMs = performance.now() - (run?.heardAt ?? heardAt);
  const isStale = silentMs > STALE_MS;
  useTick();
  return (
    <ThemeContext value={theme}>
      <div class="top">
        <header class="bar">
          <span class="brand">
            <img src="/icon.svg" alt="" />
            synloop
          </span>
          <nav>
            {VIEWS.map((name) => (
              <a href={`#${name}`} aria-current={name === view && "page"}>
                {sentence(name)}
              </a>
            ))}
          </nav>
          <div class="running" title={run?.setup.folder}>
            {run && (
              <>
                {run.setup.simulated && <span class="tag">rehearsal</span>}
                {run.live.progress.paused && <span class="tag warn">paused</span>}
                <span class="who">
                  <b>{run.setup.name}</b> · {run.setup.subject}
                </span>
                <time>{clock(run.live.now_s)}</time>
              </>
            )}
            <i
              class={`dot ${isStale ? "fault" : "good"}`}
              title={isStale ? "Stale" : "Connected"}
            />
          </div>
          <button
            class="theme"
            aria-label="Light or dark"
            title="Light or dark"
            onClick={toggleTheme}
          />
          {run && run.live.stimulators.length > 0 && <StopButton run={run} isStale={isStale} />}
        </header>
        {isStale && (
          <div class="banner warn" role="alert">
            <span>
              <b>Stale: no data for {(silentMs / 1e3).toFixed(0)} s.</b> {whyStale(error, status)}
            </span>
          </div>
        )}
        {run && <Alarm key={status?.session?.id} run={run} />}
      </div>
      <main class={isStale ? "stale" : ""} inert={isStale && view !== "rack" && !!run}>
        {status && (
          <>
            <div hidden={view !== "start"}>
              <StartView status={status} isShown={view === "start"} />
            </div>
            {view === "rack" && <RackView />}
            {view !== "start" && view !== "rack" && (
              <RunView view={view} run={run} status={status} />
            )}
          </>
        )}
      </main>
    </ThemeContext>
  );
}
