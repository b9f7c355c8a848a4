import type { ComponentType } from "preact";
import { lazy } from "../components/lazy.tsx";
import { Overview } from "./overview/index.tsx";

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
  { id: "overview", title: "Overview", menu: "tabs", Component: Overview },
  {
    id: "planning",
    title: "Homes and schools",
    short: "Homes",
    menu: "tabs",
    Component: lazy(() => import("./planning/index.tsx")),
  },
  { id: "ages", title: "Ages", menu: "tabs", Component: lazy(() => import("./ages/index.tsx")) },
  {
    id: "why",
    title: "Why it changes",
    short: "Why",
    menu: "tabs",
    Component: lazy(() => import("./why/index.tsx")),
  },
  { id: "map", title: "Map", menu: "tabs", Component: lazy(() => import("./map/index.tsx")) },
  { id: "compare", title: "Compare", menu: "tabs", Component: lazy(() => import("./compare/index.tsx")) },
  { id: "what-if", title: "What if", menu: "tabs", Component: lazy(() => import("./what_if/index.tsx")) },
  { id: "town", title: "Check a town", menu: "more", Component: lazy(() => import("./town/index.tsx")) },
  { id: "brief", title: "Printed brief", menu: "more", Component: lazy(() => import("./brief/index.tsx")) },
  { id: "accuracy", title: "Accuracy", menu: "more", Component: lazy(() => import("./accuracy/index.tsx")) },
  {
    id: "method",
    title: "Data and method",
    menu: "more",
    Component: lazy(() => import("./method/index.tsx")),
  },
  {
    id: "import",
    title: "Your data",
    menu: "more",
    worksWithoutData: true,
    Component: lazy(() => import("./import/index.tsx")),
  },
];
