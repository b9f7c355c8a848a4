import type { JSX } from "preact";
import type { Point, Table, TownWorking } from "../../../wasm/types.ts";
import { pointsOf, tableByYear } from "../../charts/lines.tsx";
import { DataTable } from "../../components/data_table.tsx";
import { Message } from "../../components/message.tsx";
import { PageLink } from "../../components/page_link.tsx";
import { PopulationFigure } from "../../figures/answer.tsx";
import { formatNumber, formatPercent } from "../../words/numbers.ts";
import { OfficialGap } from "./official.tsx";
import { ShareChoices, ShareFigure } from "./share.tsx";
import {
  countySentences,
  hasLocal,
  reversalSentences,
  shareDecimals,
  shareSentences,
  type Worked,
} from "./words.ts";

function workingTable(working: TownWorking): Table {
  const column = (field: "county" | "share" | "fromShare" | "local" | "town"): Point[] =>
    pointsOf(working.projected, field).map(({ year, value }) => ({
      year,
      value: field === "share" ? value : Math.round(value),
    }));
  return tableByYear([
    ["County", column("county")],
    ["Share (%)", column("share")],
    ["From the share", hasLocal(working) ? column("fromShare") : []],
    ["Local changes", hasLocal(working) ? column("local") : []],
    ["Town", column("town")],
  ]);
}

function Term({ sign, value, label }: { sign?: string; value: string; label: string }): JSX.Element {
  return (
    <span class="term">
      {sign && <span class="sign">{sign} </span>}
      <strong>{value}</strong> <span class="hint">{label} </span>
    </span>
  );
}

function Sum({ working, result }: Worked): JSX.Element | null {
  const last = working.projected.at(-1);
  if (!last) return null;
  const local = formatNumber(Math.abs(last.local));
  return (
    <p class="sum panel">
      <Term value={formatNumber(last.county)} label={`county in ${last.year}`} />
      <Term sign="×" value={formatPercent(last.share, shareDecimals(working))} label="town’s share" />
      {hasLocal(working) && <Term sign={last.local < 0 ? "−" : "+"} value={local} label="local changes" />}
      <Term sign="=" value={formatNumber(last.town)} label={result.name} />
    </p>
  );
}

export function Reversal(worked: Worked): JSX.Element | null {
  const why = reversalSentences(worked);
  return why ? (
    <Message>
      <p>
        <strong>Why does a growing town shrink?</strong> {why}
      </p>
    </Message>
  ) : null;
}

export function Steps(worked: Worked): JSX.Element {
  const { working, result } = worked;
  return (
    <ol class="steps">
      <li class="stack">
        <h2>Follow the town’s share of its county</h2>
        <p>{shareSentences(worked)}</p>
        <ShareFigure {...worked} />
        <ShareChoices {...worked} />
      </li>
      <li class="stack">
        <h2>Project the county</h2>
        <p>
          {countySentences(worked)}{" "}
          <PageLink to={{ page: "overview", areas: [working.county] }}>See the county’s projection</PageLink>
        </p>
      </li>
      <li class="stack">
        <h2>Multiply the two</h2>
        <Sum {...worked} />
        <details>
          <summary>The working for every year</summary>
          <div class="stack">
            <DataTable label="The working" table={workingTable(working)} decimals={shareDecimals(working)} />
            <p class="hint">
              Towns are rounded so that they add up to the county, which can move one by a person.
            </p>
          </div>
        </details>
      </li>
      <li class="stack">
        <h2>Set it beside the official figure</h2>
        <OfficialGap {...worked} />
        <PopulationFigure projected={result} />
      </li>
    </ol>
  );
}
