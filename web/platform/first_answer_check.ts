/** Runs before the page is shown, and keeps the drawn answer hidden until it is known to hold. */
import { applyLook, firstAnswerHolds } from "./first_answer.ts";
import { readSettings } from "./settings_format.ts";

const { classList } = document.documentElement;
classList.add("unchecked");

const parsed = new Promise((resolve) =>
  document.addEventListener("readystatechange", resolve, { once: true }),
);
Promise.all([fetch("settings.json").then((response) => response.text()), parsed]).then(
  ([json]) => {
    const { settings, problems } = readSettings(json);
    if (problems.length > 0 || !firstAnswerHolds(settings)) return;
    applyLook(settings);
    document.querySelector(".drawn .site-title")?.replaceChildren(settings.title);
    classList.remove("unchecked");
  },
  // The page's own script says what went wrong.
  () => {},
);
