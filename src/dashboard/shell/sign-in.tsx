import { useEffect } from "preact/hooks";
import { hasToken, setToken } from "../client/request.js";
import { Card, reveal } from "../ui/card.js";
import { Problem } from "../ui/notices.js";

const ABOUT_TOKENS = "Whoever runs this server can give you one. It is kept in this tab until you close it.";

function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
  event.preventDefault();
  setToken(String(new FormData(event.currentTarget).get("token")).trim());
}

function TokenForm() {
  return (
    <form class="controls" onSubmit={submit}>
      <label class="field wide">
        Token
        <input name="token" type="password" required pattern="\s*[!-~]+\s*" autocomplete="off" />
      </label>
      <button class="primary">Sign in</button>
    </form>
  );
}

/** Stands in for every page once the server has turned a request away. */
export function SignIn() {
  useEffect(() => reveal("sign-in"), []);
  return (
    <Card id="sign-in" title="This server needs a token" about={ABOUT_TOKENS}>
      <Problem message={hasToken() ? "The server did not accept that token." : undefined} />
      <TokenForm />
    </Card>
  );
}

/** For someone who may read, but not write. */
export function SignInToWrite() {
  const access = hasToken() ? "Your token can only read." : "Anyone may read here.";
  const about = `${access} To import, correct or remove data you need a token that may write. ${ABOUT_TOKENS}`;
  return (
    <Card title="Sign in to load data" about={about}>
      <TokenForm />
    </Card>
  );
}
