import { render } from "preact";
import { App } from "./app.js";
import { openStorage } from "./storage.js";

const root = document.body.appendChild(Object.assign(document.createElement("div"), { id: "app" }));

// A new link starts from a new page, so that nothing of the old work, or of its code, is left running.
addEventListener("hashchange", () => location.reload());
openStorage(location.hash.slice(1)).then((opened) => render(<App {...opened} />, root));
