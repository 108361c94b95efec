import { firstUnreadable, hasToken, send } from "../client/request.js";
import { useAction } from "../client/use-action.js";
import { save } from "../download.js";
import { Problem } from "./notices.js";

interface Props {
  readonly label: string;
  /** The route, without its ending. */
  readonly path: string;
  readonly formats: readonly (readonly [ending: string, label: string])[];
  readonly parameters: Readonly<Record<string, string | number | boolean | null | undefined>>;
}

/** Links to a file that the server writes, one for each format. */
export function DownloadLinks({ label, path, formats, parameters }: Props) {
  const { busy, error, run } = useAction();
  if (firstUnreadable(parameters)) return null;
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== null);
  const search = new URLSearchParams(given.map(([key, value]) => [key, `${value}`]));
  const address = (ending: string) => `${path}.${ending}?${search}`;

  /** A plain link cannot carry the token. */
  function download(event: MouseEvent, ending: string) {
    if (!hasToken()) return;
    event.preventDefault();
    void run(async () => {
      const response = await send(address(ending));
      const named = /filename="([^"]+)"/.exec(response.headers.get("content-disposition") ?? "")?.[1];
      save(named ?? `${path.split("/").at(-1)}.${ending}`, await response.blob());
    });
  }

  return (
    <div class="exports" aria-busy={busy}>
      {label}:
      {formats.map(([ending, text]) => (
        <a href={address(ending)} download onClick={(event) => download(event, ending)}>
          {text}
        </a>
      ))}
      <Problem message={error} />
    </div>
  );
}
