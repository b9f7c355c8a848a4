import type { JSX } from "preact";
import { DataTable } from "../../components/data_table.tsx";
import { ageBias, record } from "../../words/past_errors.ts";

/** The same for every place and data set, since one state's past is too little to judge a method by. */
export function PastDecades(): JSX.Element {
  return (
    <section class="section stack">
      <h2>The recommended method over three decades</h2>
      <p>
        It was run from past years in the counties of 28 states, each state with settings tuned on others. In
        the 1990s most counties grew faster than it foresaw, and its range held far fewer than 8 in 10. A
        decade like that can come again, so the range is wider than calmer decades need. The run from 2015
        started between censuses, from an estimate with errors of its own.
      </p>
      <DataTable label="Errors in county totals, by period" table={record} />
      <p>Some ages miss by more than the total. Above zero, the method ran high in the typical county.</p>
      <DataTable label="Bias by age and period" table={ageBias} />
    </section>
  );
}
