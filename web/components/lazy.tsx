import type { ComponentType, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Message } from "./message.tsx";

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  return function Lazy(props: Props): JSX.Element | null {
    const [status, setStatus] = useState<"loading" | "loaded" | "failed">("loading");
    useEffect(() => {
      if (Loaded) return;
      load().then(
        (module) => {
          Loaded = module.default;
          setStatus("loaded");
        },
        () => setStatus("failed"),
      );
    }, []);
    if (Loaded) return <Loaded {...props} />;
    return status === "failed" ? (
      <Message kind="error">
        This part of the page could not be loaded. Check your connection and reload; your changes are kept.
      </Message>
    ) : null;
  };
}
