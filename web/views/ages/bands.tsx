import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Ages, AgesRequest, AgeYear, Table } from "../../../wasm/types.ts";
import { dashes, palette } from "../../charts/palette.ts";
import { DataTable } from "../../components/data_table.tsx";
import { Form, NumberField, SelectField } from "../../components/fields.tsx";
import { Message } from "../../components/message.tsx";
import { dividerOf, overYears } from "../../figures/ages.tsx";
import { SeriesFigure } from "../../figures/series.tsx";
import { setOption } from "../../state/actions.ts";
import { option } from "../../state/view.ts";
import { bandRangeCaution, profileSentence } from "../../words/ages.ts";
import { formatNumber, formatPercent, formatRough } from "../../words/numbers.ts";

const standardBands = new Map([
  ["5-17", "School age"],
  ["20-64", "Working age"],
  ["65+", "Older people"],
]);
const oldestKnownAge = 84;

function isBand(text: string): boolean {
  const [, first, last] = /^(\d\d?)(?:\+|-(\d\d?))$/.exec(text) ?? [];
  if (last === undefined) return Number(first) <= oldestKnownAge + 1;
  return Number(first) <= Number(last) && Number(last) <= oldestKnownAge;
}

function charted(): string {
  const band = option("band") ?? "";
  return isBand(band) ? band : "65+";
}

export function chosenBands(): string[] {
  return [...new Set([...standardBands.keys(), charted()])];
}

function inWords(band: string): string {
  return band.replace("-", " to ").replace("+", " and over");
}

function nameOf(band: string): string {
  return `${standardBands.get(band) ?? "Your group"} (${inWords(band)})`;
}

function OwnBand(): JSX.Element {
  const [first, setFirst] = useState<number | undefined>(20);
  const [last, setLast] = useState<number | undefined>(34);
  const band = last === undefined ? `${first}+` : `${first}-${last}`;
  return (
    <details>
      <summary>Choose your own ages</summary>
      <div class="headline">
        <Form action="Show these ages" onSubmit={() => isBand(band) && setOption("band", band)}>
          <NumberField
            label="Youngest"
            value={first}
            least={0}
            most={oldestKnownAge + 1}
            onChange={setFirst}
          />
          <NumberField
            label="Oldest (optional)"
            value={last}
            least={0}
            most={oldestKnownAge}
            optional
            onChange={setLast}
          />
        </Form>
        {!isBand(band) && <Message kind="warning">The oldest age must not be below the youngest.</Message>}
      </div>
    </details>
  );
}

interface Props {
  ages: Ages;
  name: string;
  request: AgesRequest;
  launch: AgeYear;
  last: AgeYear;
}

function bandTable({ request, launch, last }: Props): Table {
  const cell = (band?: AgeYear["bands"][number]): string =>
    band ? `${formatNumber(band.population)} (${formatPercent(band.percent, 0)})` : "";
  return {
    columns: ["Group", String(launch.year), String(last.year)],
    rows: (request.bands ?? []).map((band, index) => [
      nameOf(band),
      cell(launch.bands[index]),
      cell(last.bands[index]),
    ]),
  };
}

export function Bands(props: Props): JSX.Element {
  const { ages, name, request, launch } = props;
  const bands = request.bands ?? [];
  const index = Math.max(bands.indexOf(charted()), 0);
  const band = bands[index] ?? "";
  const edited = (request.scenario?.changes.length ?? 0) > 0;
  const colour = edited ? palette.edit : palette.accent;
  const path = (field: "population" | "baseline", future: boolean) =>
    overYears(ages, (year) =>
      year === launch || year.projected === future ? year.bands[index]?.[field] : undefined,
    );
  const range = ages.years.flatMap(({ year, bands }) => {
    const { low80, high80 } = bands[index] ?? {};
    return low80 === undefined || high80 === undefined ? [] : [{ year, low: low80, high: high80 }];
  });
  const end = range.at(-1);
  const caption = [
    end && `The likely range in ${end.year} is ${formatRough(end.low)} to ${formatRough(end.high)}.`,
    end && bandRangeCaution(ages, end.year),
    profileSentence(ages),
    ages.splitsGroups &&
      `Where a group or generation cuts through a five-year age group, that group is divided evenly${ages.profiles.some(({ year }) => year) ? ", except that a town’s students are not counted as schoolchildren" : ""}.`,
  ];
  return (
    <div class="section columns">
      <SeriesFigure
        id="age-band"
        title={`People aged ${inWords(band)}, ${name}`}
        caption={caption.filter(Boolean).join(" ")}
        lines={[
          {
            points: ages.profiles.length > 0 ? [] : path("population", false),
            colour: palette.ink,
            weight: 2.5,
            heading: "Estimate",
          },
          {
            points: edited ? path("baseline", true) : [],
            colour: palette.accent,
            dash: dashes.dashed,
            label: "Without changes",
          },
          {
            points: path("population", true),
            colour,
            weight: 3,
            label: edited ? "With your changes" : "Projection",
          },
        ]}
        bands={[{ points: range, colour, opacity: 0.14, label: "Likely range" }]}
        dividers={dividerOf(ages)}
        height={300}
      />
      <section class="tight figures-right">
        <h2>Age groups, and their share of all people</h2>
        <DataTable label={`Age groups in ${name}`} table={bandTable(props)} />
        <SelectField
          label="Group to chart"
          value={band}
          choices={bands.map((value) => ({ value, label: nameOf(value) }))}
          onChange={(value) => setOption("band", value)}
        />
        <OwnBand />
      </section>
    </div>
  );
}
