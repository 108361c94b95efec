import { useEffect } from "preact/hooks";
import { hasToken, setToken } from "../client/request.js";
import { Card, reveal } from "../ui/card.js";
import { Problem } from "../ui/notices.js";

export function SignIn() {
  useEffect(() => reveal("sign-in"), []);
  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
    event.preventDefault();
    setToken(String(new FormData(event.currentTarget).get("token")).trim());
  }
  return (
    <Card
      id="sign-in"
      title="This server needs a token"
      about="Whoever runs it can give you one. It is kept in this tab until you close it."
    >
      <Problem message={hasToken() ? "The server did not accept that token." : undefined} />
      <form class="controls" onSubmit={submit}>
        <label class="field wide">
          Token
          <input name="token" type="password" required pattern="\s*[!-~]+\s*" autocomplete="off" />
        </label>
        <button class="primary">Sign in</button>
      </form>
    </Card>
  );
}
