// A tile for each box.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { BoxStatus, Catalogue, Checked, Tally, Tile } from "../answers";
import { ask, Refusal, usePoll } from "../api";
import { clock, counted, NONE, volume, words } from "../format";
import {
  asSet,
  type Changes,
  ExperimentField,
  ParamFields,
  SelectField,
  TextField,
  useAsked,
} from "../parts/choice";
import { Confirm, Empty, Figure, Finding, useAttempt } from "../parts/controls";
import { Ports } from "../parts/ports";

/** A box is asked each second, and may take a few to answer. */
const OLD_S = 5;

function Running({
  session,
  onPoke,
}: {
  session: NonNullable<BoxStatus["session"]>;
  onPoke: (port: string) => void;
}): VNode {
  const { subject, task, progress } = session;
  return (
    <>
      <p class="animal">
        <b>{subject}</b> {task}
        {progress?.stage && <span class="tag">{progress.stage}</span>}
      </p>
      <div class="figures">
        <Figure label="Trials">{progress?.trials ?? NONE}</Figure>
        <Figure label="Water">{progress ? volume(progress.water_ul) : NONE}</Figure>
        <Figure label="Time">{progress ? clock(progress.seconds) : NONE}</Figure>
      </div>
      {progress && <Ports progress={progress} onPoke={onPoke} />}
      {progress?.faults.slice(-2).map((fault) => (
        <Finding text={fault} />
      ))}
    </>
  );
}

function Last({ last }: Pick<BoxStatus, "last">): VNode {
  if (!last) return <p class="quiet">No session yet.</p>;
  const { subject, task, stage, ending, seconds, water_ul } = last;
  const text = `Last: ${subject} in ${task}${stage ? ` at ${stage}` : ""}, ${words(ending).replace("interrupted", "stopped")} after ${clock(seconds)} with ${volume(water_ul)}`;
  return ["completed", "interrupted"].includes(ending) ? (
    <p class="quiet">{text}.</p>
  ) : (
    <Finding text={text} />
  );
}

interface TileProps {
  tile: Tile;
  isChosen: boolean;
  isBusy: boolean;
  animal: string;
  /** What came of the last command. */
  outcome?: Tally["boxes"][string];
  onChoose: () => void;
  onAnimal: (animal: string) => void;
  onStart: () => void;
  onStop: () => void;
}

function BoxTile({ tile, isChosen, isBusy, animal, outcome, ...on }: TileProps): VNode {
  const { name, status, age_s, error } = tile;
  const attempt = useAttempt();
  const session = status?.session;
  const poke = (port: string) =>
    attempt.run(() =>
      ask("POST", `boxes/${encodeURIComponent(name)}/actions`, { action: "poke", port }),
    );
  const isSilent = error !== null || (age_s ?? 0) > OLD_S;
  const hasAlarm = isSilent || !!session?.progress?.faults.length;
  const [level, state] = isSilent
    ? ["fault", "no answer"]
    : !status
      ? ["", "asking"]
      : session
        ? ["good", "running"]
        : ["", "idle"];
  return (
    <section
      class={`card tile ${hasAlarm ? "alarm" : ""} ${isChosen ? "chosen" : ""}`}
      aria-label={name}
    >
      <header>
        <label class="tick">
          <input type="checkbox" checked={isChosen} onChange={on.onChoose} />
          <h2>{name}</h2>
        </label>
        {status?.simulated && <span class="tag">emulated</span>}
        <span class={`tag ${level}`}>{state}</span>
      </header>
      <div class={`stack ${isSilent ? "stale" : ""}`}>
        {session ? (
          <Running session={session} onPoke={poke} />
        ) : (
          status && <Last last={status.last} />
        )}
      </div>
      {isSilent && age_s !== null && <p class="quiet">That was {clock(age_s)} ago.</p>}
      {error && <Finding text={error} />}
      {outcome?.error && <Finding text={outcome.error} />}
      {outcome?.runs && <p class="quiet">Collected {counted(outcome.runs.length, "recording")}.</p>}
      {attempt.failure}
      <footer class="buttons">
        {session ? (
          <>
            <span class="quiet gap">{words(session.progress?.state.split(".").at(-1) ?? "")}</span>
            <button disabled={isBusy} onClick={on.onStop}>
              Stop
            </button>
          </>
        ) : (
          <>
            <TextField label="Animal" value={animal} onChange={on.onAnimal} />
            <button disabled={isBusy || !animal.trim()} onClick={on.onStart}>
              Start
            </button>
          </>
        )}
      </footer>
    </section>
  );
}

export function RackView(): VNode {
  const { answer: tiles, error } = usePoll<Tile[]>(() => "boxes", 200);
  const catalogue = usePoll<Catalogue>(() => "experiments", 5000).answer;
  const [experiment, setExperiment] = useState("five-choice");
  const [stage, setStage] = useState("");
  const [changes, setChanges] = useState<Changes>({});
  const [chosen, setChosen] = useState<string[]>([]);
  const [animals, setAnimals] = useState(new Map<string, string>());
  const [outcomes, setOutcomes] = useState(new Map<string, Tally["boxes"][string]>());
  const [busy, setBusy] = useState<string[]>([]);
  const [stopping, setStopping] = useState<string[] | null>(null);
  const attempt = useAttempt();
  const form = useAsked<Checked>("check", { experiment, stage: stage || null }).answer?.form;

  if (!tiles) return error instanceof Refusal ? <Finding text={error.message} /> : <div />;
  if (tiles.length === 0) {
    return (
      <Empty title="No box is paired with this PC">
        Run <code>synloop box invite</code> on a box, and give its code to{" "}
        <code>synloop box pair</code> here.
      </Empty>
    );
  }
  const command = (verb: string, names: string[], body: object = { names }) =>
    attempt.run(async () => {
      setBusy((before) => [...before, ...names]);
      const done = () => setBusy((before) => before.filter((name) => !names.includes(name)));
      const { boxes } = await ask<Tally>("POST", `boxes/${verb}`, body).finally(done);
      setOutcomes((before) => new Map([...before, ...Object.entries(boxes)]));
      // The next animal in a box must not run under the last one's ID.
      if (verb === "start")
        setAnimals(
          (before) => new Map([...before].filter(([name]) => !boxes[name] || boxes[name].error)),
        );
    });
  const animalIn = (name: string) => animals.get(name)?.trim() ?? "";
  const start = (names: string[]) =>
    command("start", names, {
      experiment,
      stage: stage || null,
      set: asSet(changes),
      animals: names.map((name) => [name, animalIn(name)]),
    });
  const among = (holds: (tile: Tile) => unknown) =>
    tiles
      .filter((own) => chosen.includes(own.name) && !busy.includes(own.name) && holds(own))
      .map((own) => own.name);
  const [ready, running] = [
    among((own) => !own.status?.session && animalIn(own.name)),
    among((own) => own.status?.session),
  ];
  const isAll = chosen.length === tiles.length;
  const choose = (path: string) => {
    setExperiment(path);
    setStage("");
    setChanges({});
  };
  return (
    <div class="stack">
      <section class="card toolbar" aria-label="Commands">
        <div class="buttons">
          <ExperimentField catalogue={catalogue} value={experiment} onChange={choose} />
          <SelectField
            label="Stage"
            none="Each animal's own"
            options={form?.stages ?? []}
            value={stage}
            onChange={setStage}
          />
          <span class="gap" />
          <button onClick={() => setChosen(isAll ? [] : tiles.map((own) => own.name))}>
            {isAll ? "Choose none" : "Choose all"}
          </button>
          <button disabled={chosen.length === 0} onClick={() => command("collect", chosen)}>
            Collect
          </button>
          <button disabled={running.length === 0} onClick={() => setStopping(running)}>
            Stop {counted(running.length, "box")}
          </button>
          <button class="primary" disabled={ready.length === 0} onClick={() => start(ready)}>
            Start {counted(ready.length, "box")}
          </button>
        </div>
        <details>
          <summary>
            Parameters{asSet(changes).length > 0 && `: ${asSet(changes).join(", ")}`}
          </summary>
          <ParamFields params={form?.params ?? []} changes={changes} onChange={setChanges} />
        </details>
        {attempt.failure}
      </section>
      <div class="tiles">
        {tiles.map((tile) => (
          <BoxTile
            key={tile.name}
            tile={tile}
            isChosen={chosen.includes(tile.name)}
            isBusy={busy.includes(tile.name)}
            animal={animals.get(tile.name) ?? ""}
            outcome={outcomes.get(tile.name)}
            onChoose={() =>
              setChosen(
                chosen.includes(tile.name)
                  ? chosen.filter((name) => name !== tile.name)
                  : [...chosen, tile.name],
              )
            }
            onAnimal={(animal) => setAnimals(new Map(animals).set(tile.name, animal))}
            onStart={() => start([tile.name])}
            onStop={() => setStopping([tile.name])}
          />
        ))}
      </div>
      {stopping && (
        <Confirm
          title={`Stop ${counted(stopping.length, "box")}?`}
          verb="Stop"
          onClose={() => setStopping(null)}
          onYes={() => command("stop", stopping)}
        >
          <p>The sessions in {stopping.join(", ")} end now. All up to now is kept.</p>
        </Confirm>
      )}
    </div>
  );
}
