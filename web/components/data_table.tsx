import type { ComponentChildren, JSX } from "preact";
import type { Table } from "../../wasm/types.ts";
import { formatNumber } from "../words/numbers.ts";

const yearColumn = /^(year|from|to|launch)$/i;

/** Lets a wide or long table scroll within itself, by keyboard too. */
export function TableFrame({
  label,
  wide,
  children,
}: {
  label: string;
  wide?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the focus
    <section class={wide ? "table-frame wide" : "table-frame"} aria-label={`Table: ${label}`} tabIndex={0}>
      <table>
        <caption class="visually-hidden">{label}</caption>
        {children}
      </table>
    </section>
  );
}

interface Props {
  label: string;
  table: Table;
  /** For columns that hold fractions; whole columns show none. */
  decimals?: number;
}

/** The first column heads each row. Numbers get separators, except under Year, From, To and Launch. */
export function DataTable({ label, table, decimals = 1 }: Props): JSX.Element {
  const columns = table.columns.map((heading, index) => {
    const numbers = table.rows.map((row) => row[index]).filter((cell) => typeof cell === "number");
    const numeric = numbers.length > 0 && !yearColumn.test(heading);
    const shown = numbers.every(Number.isInteger) ? 0 : decimals;
    const format = (cell: Table["rows"][number][number] | undefined): string =>
      numeric && typeof cell === "number" ? formatNumber(cell, shown) : String(cell ?? "");
    return { heading, format, align: numeric ? "number" : undefined };
  });
  return (
    <TableFrame label={label} wide={columns.length > 4}>
      <thead>
        <tr>
          {columns.map(({ heading, align }, index) => (
            <th key={index} scope="col" class={align}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {table.rows.map((row, rowIndex) => (
          <tr key={rowIndex}>
            {columns.map(({ heading, format, align }, index) =>
              index === 0 ? (
                <th key={index} scope="row" class={align}>
                  {format(row[index])}
                </th>
              ) : (
                <td key={index} class={align} data-heading={heading}>
                  {format(row[index])}
                </td>
              ),
            )}
          </tr>
        ))}
      </tbody>
    </TableFrame>
  );
}
