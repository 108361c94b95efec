import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Answer } from "../client/use-query.js";
import { Card, DataLinks } from "../ui/card.js";
import { Loaded, Missing, Warnings } from "../ui/notices.js";
import { type Chart, seriesColour, csvRows, describe, fromFirstValue, hasValue, missingReasons } from "./chart.js";
import { draw } from "./draw.js";

const HEIGHT = { usual: 230, tall: 320 };

/** Fills its card, so that charts side by side end on one line. */
function Picture({ chart, title, least }: { chart: Chart; title: string; least: number }) {
  const frame = useRef<HTMLDivElement>(null);
  const [{ width, height }, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setSize(entry.contentRect));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (width > 0) frame.current?.replaceChildren(draw(fromFirstValue(chart), Math.floor(width), Math.floor(height)));
  }, [JSON.stringify(chart), width, height]);
  const label = `Chart: ${title}. Its Table button gives the numbers.`;
  const style = { minHeight: `${least}px` };
  return (
    <div ref={frame} class={chart.onChoose ? "plot choosable" : "plot"} style={style} role="img" aria-label={label} />
  );
}

function Legend({ chart }: { chart: Chart }) {
  const shown = chart.series.filter(({ points }) => points.some(hasValue));
  return (
    <ul class="legend">
      {shown.map((series) => (
        <li>
          <span
            class={`swatch ${series.mark}${series.faint ? " faint" : ""}`}
            style={{ color: seriesColour(series) }}
          />
          {series.name}
        </li>
      ))}
    </ul>
  );
}

function Numbers({ chart, title }: { chart: Chart; title: string }) {
  const xs = [...new Set(chart.series.flatMap(({ points }) => points.map(({ x }) => x)))].sort((a, b) => a - b);
  return (
    <div class="scroll numbers" tabIndex={0} role="group" aria-label={title}>
      <table>
        <thead>
          <tr>
            {[chart.xLabel, ...chart.series.map(({ name }) => name)].map((name) => (
              <th scope="col">{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {xs.map((x) => (
            <tr>
              <th scope="row">{chart.x.format(x)}</th>
              {chart.series.map(({ points }) => (
                <td>
                  {points
                    .filter((point) => point.x === x)
                    .map((point) => describe(point, chart.y))
                    .join(", ")}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Under a picture each is cut to one line, which opens to the whole. */
function Reasons({ chart, brief }: { chart: Chart; brief?: boolean }) {
  return (
    <>
      {missingReasons(chart).map(({ where, why }) => {
        const text = (
          <>
            <b>No value for {where}.</b> {why}
          </>
        );
        return brief ? (
          <details class="reason">
            <summary>{text}</summary>
          </details>
        ) : (
          <p class="reason">{text}</p>
        );
      })}
    </>
  );
}

interface Props<Data> {
  readonly title: string;
  readonly about?: ComponentChildren;
  readonly answer: Answer<Data>;
  /** Gives a text to say why there is nothing to draw. */
  readonly chart: (data: Data) => Chart | string;
  readonly tall?: boolean;
}

/** A chart with all that goes with one: its unit, legend, reasons for gaps, table, download and query. */
export function Figure<Data>({ title, about, answer, chart: chartOf, tall }: Props<Data>) {
  const [asTable, setAsTable] = useState(false);
  const made = answer.data === undefined ? "" : chartOf(answer.data);
  const chart = typeof made === "string" ? undefined : made;
  const drawable = chart?.series.some(({ points }) => points.some(hasValue));
  const height = tall ? HEIGHT.tall : HEIGHT.usual;
  const footer = (
    <DataLinks
      title={title}
      answer={answer}
      rows={chart && (() => csvRows(chart))}
      view={{ warning: chart?.warnings?.join(" ") }}
    >
      {drawable && (
        <button type="button" aria-pressed={asTable} onClick={() => setAsTable(!asTable)}>
          Table
        </button>
      )}
    </DataLinks>
  );

  function contents() {
    if (!chart) return <Missing>{String(made)}</Missing>;
    if (!drawable)
      return (
        <Missing>
          {missingReasons(chart).length > 0 ? <Reasons chart={chart} /> : "Nothing is stored for this yet."}
        </Missing>
      );
    if (asTable) return <Numbers chart={chart} title={title} />;
    return (
      <>
        {chart.series.length > 1 && <Legend chart={chart} />}
        <Picture chart={chart} title={title} least={height} />
        <Reasons chart={chart} brief />
      </>
    );
  }

  return (
    <Card title={title} unit={chart?.y.label} about={about} footer={footer}>
      <Warnings warnings={chart?.warnings ?? []} />
      <Loaded answer={answer} height={height}>
        {contents}
      </Loaded>
    </Card>
  );
}
