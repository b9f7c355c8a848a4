import type { JSX } from "preact";
import type { Planning, PlanningFigures } from "../../../wasm/types.ts";
import { type Line, type LineChart, pointsOf } from "../../charts/lines.tsx";
import { dashes, palette, seriesStyle } from "../../charts/palette.ts";
import { PageLink } from "../../components/page_link.tsx";
import { SeriesFigure } from "../../figures/series.tsx";
import {
  childrenSentence,
  enrolmentSentence,
  homesSentence,
  householdsSentence,
  olderSentence,
  schoolStages,
  workersSentence,
} from "../../words/planning.ts";

/** One figure, and where it would have been without the changes if they move it. */
function linesOf({ years, baseline }: Planning, field: keyof PlanningFigures, label: string): Line[] {
  const isMoved = years.some((row, index) => row[field] !== baseline[index]?.[field]);
  return [
    {
      label: "Without changes",
      points: isMoved ? pointsOf(baseline, field) : [],
      colour: palette.accent,
      dash: dashes.dashed,
    },
    { label, points: pointsOf(years, field), colour: isMoved ? palette.edit : palette.accent, weight: 3 },
  ];
}

interface QuestionProps {
  id: string;
  title: string;
  finding: string;
  lines: Line[];
  zero?: boolean;
  dividers?: LineChart["dividers"];
  children?: JSX.Element;
}

function Question({ children, ...figure }: QuestionProps): JSX.Element {
  if (figure.lines.every(({ points }) => points.length === 0)) {
    return (
      <section class="figure">
        <h2>{figure.title}</h2>
        <p>
          {figure.finding} <PageLink to={{ page: "import" }}>Add your data</PageLink>
        </p>
      </section>
    );
  }
  return (
    <SeriesFigure {...figure} height={210}>
      <p>
        {figure.finding} {children}
      </p>
    </SeriesFigure>
  );
}

export function Questions({ planning, name }: { planning: Planning; name: string }): JSX.Element {
  const { years, homesNeeded, permits } = planning;
  const several = (fields: [keyof PlanningFigures, string][]): Line[] =>
    fields.map(([field, label], index) => ({
      ...seriesStyle(index),
      label,
      points: pointsOf(years, field),
      weight: 2.5,
    }));
  const pupils = (years[0]?.enrolment ?? []).map(({ ages }, index) => ({
    label: `Pupils ${ages}`,
    colour: palette.edit,
    points: years.map(({ year, enrolment }) => ({ year, value: enrolment[index]?.pupils ?? 0 })),
  }));
  return (
    <div class="columns">
      <Question
        id="homes"
        title={`How many homes will ${name} need each year?`}
        finding={homesSentence(planning)}
        dividers={permits && [{ year: years[0]?.year ?? 0, before: "Permitted", after: "Needed" }]}
        lines={[
          {
            heading: "Permitted",
            points: (homesNeeded && permits?.years) || [],
            colour: palette.ink,
            dots: true,
          },
          { label: "Needed", points: homesNeeded?.years ?? [], colour: palette.accent, weight: 3 },
        ]}
        zero
      />
      <Question
        id="households"
        title={`How many households will ${name} have?`}
        finding={householdsSentence(planning)}
        lines={linesOf(planning, "households", "Households")}
      />
      <Question
        id="children"
        title={`How many children will ${name} have at each school age?`}
        finding={`${childrenSentence(planning)} ${enrolmentSentence(planning)}`.trim()}
        lines={[
          ...several([
            ["schoolAge", "All, 5 to 17"],
            ...schoolStages.map(({ field, ages }): [keyof PlanningFigures, string] => [
              field,
              `Aged ${ages}`,
            ]),
          ]),
          ...pupils,
        ]}
        zero
      />
      <Question
        id="workers"
        title={`Who will do the work in ${name}?`}
        finding={workersSentence(planning)}
        lines={linesOf(planning, "laborForce", "Workers")}
      >
        <PageLink to={{ page: "what-if", options: { goal: "labor_force" } }}>
          How many must move here to keep today’s workforce?
        </PageLink>
      </Question>
      <Question
        id="older"
        title={`How many older people will ${name} have?`}
        finding={olderSentence(planning)}
        lines={several([
          ["aged65Plus", "65 and over"],
          ["aged85Plus", "85 and over"],
        ])}
        zero
      />
    </div>
  );
}
