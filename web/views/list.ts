import type { ComponentType } from "preact";
import { lazy } from "../components/lazy.tsx";

export interface Page {
  /** Part of the address, so never change one. */
  id: string;
  title: string;
  /** The first word or two of the title, for a narrow screen. */
  short?: string;
  /** "tabs" are about the chosen place; "more" go in the masthead. */
  menu: "tabs" | "more";
  worksWithoutData?: boolean;
  Component: ComponentType;
}

export const pages: Page[] = [
  { id: "overview", title: "Overview", menu: "tabs", Component: lazy(() => import("./overview/index.tsx")) },
];
